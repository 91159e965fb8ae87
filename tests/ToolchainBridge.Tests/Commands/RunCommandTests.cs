using System.IO.Abstractions;
using System.Text.Json.Nodes;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public RunCommandTests() => Save("amp/amp.ipc", TinyBoard.With("A", "B"));

    private string[] Written => new Cell(new FileSystem(), _scratch["out"]).All;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Run_TheSampleTwice_SummarisesItAndGivesTheSameBytes()
    {
        var outcome = await Tbridge.RunAsync("run", Repository.Sample, "--out", _scratch["out"], "--verbose");
        var brief = await Tbridge.RunAsync(
            "run",
            Repository.Sample + Path.DirectorySeparatorChar,
            "--out",
            _scratch["again"]
        );

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Matches(
            @"(?s)Read .*trio\.net.*Scan +U\d > U\d > U\d: .*\(conventional \d+, lower bound \d+\)",
            outcome.Out
        );
        Assert.Matches("(?s)Coverage .*Probe +top: .*BIST +U.*Wrote .*report.html", outcome.Out);
        Assert.Contains("[scan.bsdl-matched]", outcome.Error);
        Assert.Matches(
            @"(?s)Coverage .*Scan +U\d > U\d > U\d: .*More +Open .*report.html, or add --verbose",
            brief.Out
        );
        Assert.DoesNotContain("[scan.bsdl-matched]", brief.Error);
        Assert.Superset(
            new HashSet<string> { "bist/plan.json", "probe-csv/route-top.csv", "svf/U1.interconnect.svf" },
            Written.ToHashSet()
        );
        Assert.All(Written, path =>
            Assert.Equal(File.ReadAllBytes(_scratch[$"out/{path}"]), File.ReadAllBytes(_scratch[$"again/{path}"]))
        );
    }

    [Fact]
    public async Task Run_TheSampleWithoutItsPlug_NamesThePlugAsTheNextStep()
    {
        Save("plain.json", """{ "probe": { "effort": "quick" } }""");
        string[] run =
        [
            "run",
            Repository.Sample,
            "--out",
            _scratch["out"],
            "--adapter",
            "svf",
            "--settings",
            _scratch["plain.json"],
        ];

        var text = (await Tbridge.RunAsync(run)).Out;
        var step = JsonNode.Parse((await Tbridge.RunAsync([.. run, "--json"])).Out)["nextSteps"][0];

        Assert.Contains("Next      1. Fit a loopback plug of 2 wires to J2. (+8 joints)", text);
        Assert.Equal("plug J2 8 false", $"{step["kind"]} {step["parts"][0]} {step["joints"]} {step["isEstimate"]}");
    }

    [Fact]
    public async Task Run_Json_IsOneDocumentThatListsWhatWasWritten()
    {
        var summary = JsonNode.Parse((await Run("--json")).Out);

        Assert.Equal(
            ("amp", 2, 100.0),
            ((string)summary["design"], (int)summary["routes"][0]["stops"], (double)summary["coverage"]["percent"])
        );
        Assert.Equal(Written.Where(path => path[0] != '.'), summary["files"].AsArray().GetValues<string>());
        Assert.Equal(Cell.Hash(File.ReadAllBytes(_scratch["amp/amp.ipc"])), (string)summary["inputs"][0]["sha256"]);
    }

    [Theory]
    [InlineData("one-pad", "screens 2 nets once tbridge learn has made a reference")]
    [InlineData("every-pad", "screens 2 nets once tbridge learn has made a reference")]
    [InlineData("two-probes", "tests the copper of 2 nets")]
    public async Task Run_OnlyAProbeOnEveryNet_ClaimsNoJointAndNoShort(string mode, string probe)
    {
        Save("amp/tbridge.json", $$"""{ "probe": { "mode": "{{mode}}" } }""");

        var summary = (await Run("--verbose")).Out;

        Assert.Matches(
            @"^Design .*\nCoverage +0 of \d+ solder joints .*\n +0 of 2 nets tested for shorts by scan \(0%\)",
            summary
        );
        Assert.Contains(probe, summary);
        Assert.DoesNotContain("100%", summary);
        Assert.Equal(
            mode != "two-probes",
            (await Run()).Out.Contains("only against a reference", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Run_TheSample_ListsInPinsCsvTheJointsThatItCountsAndChecks()
    {
        var outcome = await Tbridge.RunAsync(
            "run",
            Repository.Sample,
            "--out",
            _scratch["out"],
            "--json",
            "--min-coverage",
            "joints=100"
        );

        var rows = File.ReadLines(_scratch["out/report/pins.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        var proved = rows.Where(row => row[3].Length > 0).ToList();
        var figures = JsonNode.Parse(outcome.Out)["coverage"];
        Assert.Equal((rows.Count, proved.Count), ((int)figures["joints"], (int)figures["provedJoints"]));
        Assert.Equal(["U1", "U2"], proved.Where(row => row[2] == "LINK0").Select(row => row[0]));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(
            $"of the solder joints ({proved.Count} of {rows.Count}), below the minimum of 100%.",
            outcome.Error
        );
    }

    [Fact]
    public async Task Run_AChainHasGone_RemovesItsFilesAndNoOneElses()
    {
        await Tbridge.RunAsync("run", Repository.Sample, "--out", _scratch["out"]);
        Save("out/svf/mine.svf", "Not ours.");

        Assert.Contains("Removed   from an earlier run: ", (await Run()).Out);
        Assert.Equal(["svf/mine.svf"], Written.Where(path => path.StartsWith("svf/", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Run_SettingsSavedAnotherWay_GivesTheSameFolder()
    {
        Save("amp/tbridge.json", "{}");
        await Run();
        var before = Written.Select(path => File.ReadAllBytes(_scratch[$"out/{path}"])).ToList();

        Save("amp/tbridge.json", "\uFEFF{}\r\n");
        await Run();

        Assert.Equal(before, Written.Select(path => File.ReadAllBytes(_scratch[$"out/{path}"])));
    }

    [Theory]
    [InlineData("amp/out")]
    [InlineData("amp")]
    public async Task Run_OutputInsideTheDesign_DoesNotFeedTheNextRun(string folder)
    {
        string[] arguments = ["run", _scratch["amp"], "--out", _scratch[folder], "--json"];
        var first = await Tbridge.RunAsync(arguments);
        Assert.Contains(".ipc", JsonNode.Parse(first.Out)["files"].ToString());

        Assert.Equal(first, await Tbridge.RunAsync(arguments));
    }

    [Fact]
    public async Task Run_OneOfTwoRivalExports_TakesItWithTheSettingsBesideIt()
    {
        Save("amp/rival.ipc", TinyBoard.With("C"));
        Save("amp/tbridge.json", """{ "inputs": { "ipc356": "amp.ipc" }, "probe": { "mode": "every-pad" } }""");

        var summary = JsonNode.Parse(
            (await Tbridge.RunAsync("run", _scratch["amp/rival.ipc"], "--out", _scratch["out"], "--json")).Out
        );

        Assert.Equal(
            ("rival", 1, 2),
            ((string)summary["design"], (int)summary["nets"], (int)summary["routes"][0]["stops"])
        );
    }

    [Fact]
    public async Task Run_SettingsFlag_ReplacesTheDesignsOwn()
    {
        Save("amp/tbridge.json", "not even JSON");
        Save("other.json", """{ "probe": { "mode": "every-pad" } }""");

        Assert.Contains("bare board: 4 stops", (await Run("--settings", _scratch["other.json"])).Out);
    }

    [Fact]
    public async Task Run_BadExport_NamesFileAndLineAndLeavesEarlierResults()
    {
        await Run();
        var before = Written;
        Save("amp/amp.ipc", TinyBoard.CutOff("A"));

        var outcome = await Run();

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Matches(@"^error: amp\.ipc:\d+", outcome.Error);
        Assert.Equal(before, Written);
    }

    [Fact]
    public async Task Run_SettingThatDoesNotFitTheBoard_IsShownAtItsLine()
    {
        Save("amp/tbridge.json", "{ \"scan\": {\n\"parts\": { \"J1\": \"quiet\",\n  \"U77\": \"quiet\" } } }");

        Assert.Contains("tbridge.json:3:3: \"scan.parts.U77\"", (await Run()).Error);
    }

    [Fact]
    public async Task Run_BadInputWithJson_StillPrintsOneDocument()
    {
        Save("amp/tbridge.json", """{ "scna": {} }""");

        var outcome = await Run("--json");

        Assert.Equal(
            (1, "settings.unknown-key"),
            (outcome.ExitCode, (string)JsonNode.Parse(outcome.Out)["findings"][0]["code"])
        );
    }

    [Theory]
    [InlineData("100", 0)]
    [InlineData("probe=100%", 0)]
    [InlineData("scan=0", 0)]
    [InlineData("scan=0.1", 1)]
    [InlineData("joints=0", 0)]
    [InlineData("joints=0.1", 1)]
    [InlineData("joints=", 2)]
    [InlineData("101", 2)]
    [InlineData("NaN", 2)]
    [InlineData("xray=5", 2)]
    public async Task Run_MinCoverage_GivesItsExitCode(string floor, int exitCode) =>
        Assert.Equal(exitCode, (await Run("--min-coverage", floor, "--min-coverage", "0")).ExitCode);

    [Fact]
    public async Task Run_CoverageFallsBelowTheMinimum_FailsButWritesTheResults()
    {
        Save(
            "amp/amp.ipc",
            TinyBoard.With("A", "B", "C").Replace("Y+006000X0800Y0950R000 S2", "Y+006000X0010Y0010R000 S2")
        );

        var outcome = await Run("--min-coverage", "66.7");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Coverage is 66.6% (2 of 3 nets), below the minimum of 66.7%.", outcome.Error);
        Assert.Contains("probe-csv/route-top.csv", Written);
    }

    [Fact]
    public async Task Run_OneAdapter_LeavesTheOthersAndWarnsOnceTheyAreStale()
    {
        await Run();
        var before = Written;
        Assert.DoesNotContain("output.stale", (await Run("--adapter", "gencad")).Error);

        Save("amp/amp.ipc", TinyBoard.With("C"));
        Assert.Matches(@"probe-csv: .*\[output\.stale]", (await Run("--adapter", "gencad")).Error);
        Assert.Equal(before, Written);
    }

    [Fact]
    public async Task Run_OutIsAFile_NamesItAndTheCause()
    {
        Save("out", "");

        Assert.StartsWith(
            $"error: {_scratch["out"]}: The results cannot be written here: it is a file.",
            (await Run()).Error
        );
    }

    [Fact]
    public async Task Run_LibraryMissing_IsShownAtItsLineInTheSettingsGiven()
    {
        Save("s.json", "{\n\"inputs\": { \"bsdlLibraries\": [\"gone\"] } }");

        Assert.StartsWith("error: s.json:2:", (await Run("--settings", _scratch["s.json"])).Error);
    }

    [Fact]
    public async Task Run_FileThatIsNoExport_IsNamed()
    {
        Save("amp/x.cad", "$HEADER");

        Assert.Contains(
            "x.cad: This is not a board",
            (await Tbridge.RunAsync("run", _scratch["amp/x.cad"], "--out", _scratch["out"])).Error
        );
    }

    [Fact]
    public async Task Run_NoSuchDesign_SaysSo() =>
        Assert.Contains(
            "file.missing",
            (await Tbridge.RunAsync("run", _scratch["nowhere"], "--out", _scratch["out"])).Error
        );

    [Fact]
    public async Task Run_EmptyPath_IsBadUsage() =>
        Assert.Equal(2, (await Tbridge.RunAsync("run", _scratch["amp"], "--out", "")).ExitCode);

    [Fact]
    public void Print_ManyFindingsOfOneCode_AreFoldedAndStayOnOneLine()
    {
        using var text = new StringWriter { NewLine = "\n" };

        FindingPrinter.Print(
            text,
            [
                .. Enumerable.Range(1, 50).Select(n => new Finding(Severity.Info, "a", $"{n}")),
                new(Severity.Warning, "b", "x\ny"),
            ]
        );

        Assert.Equal(
            "warning: x y [b]\ninfo: 1 [a]\ninfo: 2 [a]\ninfo: 3 [a]\ninfo: ... and 47 more like this. [a]\n",
            text.ToString()
        );
    }

    private Task<Tbridge.Outcome> Run(params string[] flags) =>
        Tbridge.RunAsync(["run", _scratch["amp"], "--out", _scratch["out"], .. flags]);

    private void Save(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch[path]));
        File.WriteAllText(_scratch[path], text);
    }
}
