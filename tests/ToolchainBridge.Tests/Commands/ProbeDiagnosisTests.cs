using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static ToolchainBridge.Tests.Commands.ProbeSample;

namespace ToolchainBridge.Tests.Commands;

/// <summary><c>learn</c>, <c>diagnose</c> and <c>simulate-probe</c> on a prober's files.</summary>
public sealed class ProbeDiagnosisTests(ProbeSample sample) : IClassFixture<ProbeSample>, IDisposable
{
    private static readonly string[] Faults = ["--fault", "short:D3,D4", "--fault", "open:U1.33"];

    private readonly ScratchFolder _folder = new();

    private string[] GoodRows => sample.Good.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task FaultyBoard_IsScreenedRetestedAndNamed()
    {
        string[] faults = ["--fault", "short:D3,D4", "--fault", "cut:D7@45,39.7"];
        var board = Write("sn7.csv", await SimulateAsync([.. sample.Routes, .. faults]));
        Assert.Equal("failed; bridge D3 D4; open D7", Summary(await ScreenAsync(board)));

        var retest = File.ReadAllLines(_folder["sn7.retest.csv"]);
        Assert.StartsWith("step,test,net,part,pin,x_mm,y_mm,side,net2,part2,pin2,x2_mm,y2_mm,side2,", retest[0]);
        Assert.InRange(retest.Length - 1, 2, 4);

        var results = Write("results.csv", await SimulateAsync([_folder["sn7.retest.csv"], .. faults]));
        var outcome = await ScreenAsync(board, "--retest-results", results, "--html", _folder["page.html"]);
        Assert.Equal("failed; bridge D3 D4; open D7", Summary(outcome));
        Assert.Contains("D3 and D4 are shorted.", File.ReadAllText(_folder["page.html"]));
    }

    [Fact]
    public async Task PoorContact_IsClearedByResultsTypedIntoTheRetest()
    {
        var board = Write("sn7.csv", Regex.Replace(sample.Good, "(,D3),.*", "$1,0.05"));
        Assert.Equal("failed; open D3", Summary(await ScreenAsync(board)));
        var filled = File.ReadAllLines(_folder["sn7.retest.csv"])
            .Select((line, index) => line + (index == 0 ? ",ohms" : ",0.3"));
        var results = Write("sn7.retest.csv", [.. filled]);

        Assert.Contains("diagnosis.retest-kept", (await ScreenAsync(board)).Error);
        Assert.Equal("passed", Summary(await ScreenAsync(board, "--retest-results", results)));
        Assert.Equal(
            "incomplete; open D3",
            Summary(await ScreenAsync(board, "--retest-results", Write("none.csv", "step,ohms")))
        );
    }

    [Fact]
    public async Task GoodBoard_PassesHoweverItsSidesAreGiven()
    {
        string[] Side(string side, Func<string[], string> cells) =>
            [.. GoodRows.Select(row => row.Split(',')).Where(row => row[0] == side).Select(cells)];
        string[] Plain(string side) => Side(side, row => $"{row[1]};{row[3].Replace('.', ',')}");
        string[] Named(string side) => Side(side, row => $"{row[3]},{row[2]},{row[1]}");
        string[][] ways =
        [
            [Write("whole.csv", sample.Good)],
            [Write("sn7-bottom.csv", Plain("bottom")), Write("sn7-top.csv", Plain("top"))],
            [Write("restart.csv", ["step;pF", .. Plain("top"), .. Plain("bottom")])],
            [Write("laptop.csv", ["reading,net,step", .. Named("bottom").Concat(Named("top")).Order()])],
        ];

        foreach (var files in ways)
        {
            Assert.Equal("passed", Summary(await ScreenAsync(files)));
        }

        Assert.Empty(Directory.GetFiles(_folder.Path, "*.retest.csv"));
    }

    [Theory]
    [InlineData(".*,D3,.*\n", "", "incomplete")]
    [InlineData("(,D3),.*", "$1,", "incomplete")]
    [InlineData("bottom.*\n", "", "incomplete")]
    [InlineData(",D3,", ",D4,", "other-revision")]
    [InlineData("\\z", "top,999,,1.0\n", "other-revision")]
    [InlineData("capacitance_pf", "capacitance_nf", "other-revision")]
    [InlineData(",\\+3V3,", ",#NAME?,", "passed")]
    public async Task ChangedReadings_GetTheirVerdict(string pattern, string replacement, string verdict)
    {
        Assert.Matches(pattern, sample.Good);

        Assert.Equal(
            verdict,
            Summary(await ScreenAsync(Write("sn7.csv", Regex.Replace(sample.Good, pattern, replacement))))
        );
    }

    [Theory]
    [InlineData("step,pf\n1,2\n2,3\n", "sn7.csv:2: Both sides have a route")]
    [InlineData("side,step,pf\ntop,1,2\ntop,1,3\n", "sn7.csv:3: There is already a row for step 1 of the top")]
    [InlineData("serial,side,step,pf\nA,top,1,2\nB,top,2,3\n", "sn7.csv:3: This row is from board B")]
    [InlineData("step,pf\n", "holds no readings")]
    [InlineData("step,ohms\n1,2\n", "--retest-results")]
    [InlineData("hello", "No column has the heading")]
    public async Task BadReadings_GetOneError(string text, string error)
    {
        var outcome = await ScreenAsync(Write("sn7.csv", text));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(error, Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public async Task ReferenceOfAnotherRoute_IsRefused()
    {
        var other = await sample.RunAsync("every-pad", """{ "mode": "every-pad", "effort": "quick" }""");
        var board = Write(
            "sn7.csv",
            await SimulateAsync([.. Directory.GetFiles(other, "route-*.csv", SearchOption.AllDirectories)])
        );

        Assert.Equal(
            "other-revision",
            Summary(await Tbridge.RunAsync("diagnose", other, board, "--reference", sample.Reference, "--json"))
        );
        Assert.Contains("tbridge learn", (await Tbridge.RunAsync("diagnose", other, board)).Error);
    }

    [Fact]
    public async Task Retest_IsWrittenInTheFrameAndDialectOfTheRoute()
    {
        const string Probe = """{ "effort": "quick", "frame": { "origin": { "x": -254, "y": 0 }, "units": "inch" } }""";
        var folder = await sample.RunAsync("inch", Probe, """{ "separator": ";", "decimalMark": "," }""");
        string Readings(string side, string low) =>
            Write(
                $"{low}-{side}.csv",
                [
                    .. File.ReadLines(Path.Combine(folder, $"probe-csv/route-{side}.csv"))
                        .Select(
                            (line, index) =>
                                line
                                + (
                                    index == 0 ? ";pF"
                                    : line.Contains($";{low};") ? ";1"
                                    : ";2"
                                )
                        ),
                ]
            );
        await Tbridge.RunAsync(
            "learn",
            folder,
            Readings("top", "none"),
            Readings("bottom", "none"),
            "--out",
            _folder["reference.json"]
        );

        await Tbridge.RunAsync(
            "diagnose",
            folder,
            Readings("top", "D3"),
            Readings("bottom", "D3"),
            "--reference",
            _folder["reference.json"]
        );

        var retest = File.ReadAllText(_folder["D3-top.retest.csv"]);
        Assert.StartsWith("step;test;net;part;pin;x_in;y_in;", retest);
        Assert.Contains(";D3;U1;29;11,44488;1,52756;top", retest);
    }

    [Theory]
    [InlineData("""{ "mode": "bare-board", "effort": "quick" }""", "program.csv", "failed; bridge D3 D4; open D7")]
    [InlineData("""{ "mode": "two-probes", "effort": "quick" }""", "route-*.csv", "failed; open D7")]
    public async Task ResultsOfTwoProbes_NeedNoReference(string probe, string steps, string expected)
    {
        var folder = await sample.RunAsync(steps[..5], probe);
        var files = Directory.GetFiles(folder, steps, SearchOption.AllDirectories);
        var (good, bad) = (await SimulateAsync(files), await SimulateAsync([.. files, .. Faults]));
        async Task<string> DiagnoseAsync(string text) =>
            Summary(await Tbridge.RunAsync("diagnose", folder, Write("sn7.csv", text), "--json"));

        Assert.Equal("passed", await DiagnoseAsync(good));
        Assert.Equal(expected, await DiagnoseAsync(bad));
        Assert.Equal("incomplete", await DiagnoseAsync(good[..(good.TrimEnd().LastIndexOf('\n') + 1)]));
        Assert.Contains("learn.no-screen", (await Tbridge.RunAsync("learn", folder, _folder["sn7.csv"])).Error);
    }

    [Fact]
    public async Task BridgeStepsOfAnAssembledBoard_AreJudgedByPassAndFail()
    {
        var folder = await sample.RunAsync("assembled", """{ "assembled": true, "effort": "quick" }""");
        var steps = File.ReadLines(Path.Combine(folder, "probe-csv/program.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        var results = Write(
            "sn7.csv",
            ["step,result", .. steps.Select(step => step[0] + (step[0] == "3" ? ",FAIL" : ",PASS"))]
        );

        var outcome = await Tbridge.RunAsync("diagnose", folder, results, "--json");

        Assert.Equal(
            $"failed; bridge {string.Join(' ', new[] { steps[2][2], steps[2][8] }.Order(StringComparer.Ordinal))}",
            Summary(outcome)
        );
        Assert.Contains("No results of the route", outcome.Error);
    }

    [Fact]
    public async Task Learn_TakesSerialNumbersAndASetTolerance()
    {
        string[] serials = ["A", "B"];
        var lot = Write(
            "lot.csv",
            ["serial,side,step,net,pf", .. serials.SelectMany(serial => GoodRows.Select(row => $"{serial},{row}"))]
        );

        var outcome = await Tbridge.RunAsync(
            "learn",
            sample.Screen,
            lot,
            "--tolerance",
            "7.5%",
            "--out",
            _folder["r.json"],
            "--json"
        );

        var json = JsonNode.Parse(outcome.Out);
        Assert.Equal((2, 7.5), ((int)json["boards"], (double)json["tolerance"]["percent"]));
        Assert.Contains("every board with that fault will pass", outcome.Error);
    }

    [Theory]
    [InlineData(1, "readings.steps-missing")]
    [InlineData(2, "--tolerance takes a number", "--tolerance", "NaN")]
    [InlineData(2, "Unrecognized option", "--tolerence", "5")]
    public async Task Learn_MissingStepOrBadFlag_WritesNothing(int exitCode, string error, params string[] flags)
    {
        var board = Write("sn7.csv", ["side,step,net,pf", .. GoodRows[1..]]);

        var outcome = await Tbridge.RunAsync(["learn", sample.Screen, board, "--out", _folder["r.json"], .. flags]);

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(error, outcome.Error);
        Assert.False(File.Exists(_folder["r.json"]));
    }

    [Fact]
    public async Task DeliveredRevision_WarnsWhenOnlyTheExportHasChanged()
    {
        void Deliver(string export) =>
            Write(
                "manifest.json",
                $$"""{ "version": 1, "revision": "ab", "source": "b", "inputs": [{ "path": "b", "sha256": "{{export}}" }], "files": [] }"""
            );
        Directory.CreateDirectory(_folder["ab"]);
        File.Copy(Path.Combine(sample.Screen, "probe-csv/probe-diagnosis.json"), _folder["ab/probe-diagnosis.json"]);
        string[] diagnose =
        [
            "diagnose",
            _folder["ab"],
            Write("sn7.csv", sample.Good),
            "--reference",
            _folder["r.json"],
        ];
        Deliver("01");
        await Tbridge.RunAsync("learn", _folder.Path, _folder["sn7.csv"], "--out", _folder["r.json"]);
        Assert.Equal(
            new Tbridge.Outcome(0, "PASSED: the readings show no fault.\n", ""),
            await Tbridge.RunAsync(diagnose)
        );

        Deliver("02");

        Assert.Contains("diagnosis.export-changed", (await Tbridge.RunAsync(diagnose)).Error);
    }

    private Task<Tbridge.Outcome> ScreenAsync(params string[] arguments) =>
        Tbridge.RunAsync(["diagnose", sample.Screen, .. arguments, "--reference", sample.Reference, "--json"]);

    private string Write(string name, params string[] lines)
    {
        File.WriteAllText(_folder[name], string.Join('\n', lines));
        return _folder[name];
    }
}
