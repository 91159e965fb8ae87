using System.Text.Json;

namespace ToolchainBridge.Tests.Commands;

public sealed class RouteCommandTests : IDisposable
{
    private static readonly string Export = Path.Combine(Repository.Sample, "trio.d356");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("EUC_2D", 13)]
    [InlineData("CEIL_2D", 14)]
    [InlineData("MAX_2D", 12)]
    public async Task Route_Gtsp_PrintsTheFilesNodeNumbersAndItsOwnKindOfLength(string type, int length)
    {
        var answer = await JsonAsync("route", Gtsp(type), "--json");

        Assert.Equal([1, 3, 4], answer.GetProperty("tour").EnumerateArray().Select(node => node.GetInt32()).Order());
        Assert.Equal(length, answer.GetProperty("length").GetInt32());
    }

    [Fact]
    public async Task Route_GtspCompared_ListsEveryMethodAboveTheBound()
    {
        var outcome = await Tbridge.RunAsync("route", Gtsp("EUC_2D"), "--compare", "--mode", "every-pad");

        Assert.Matches(@"(?s)search +13\n.*farthest-improved-shuffle +13\nlower bound +1[0-3]\n", outcome.Out);
        Assert.Contains("--mode is for boards", outcome.Error);
    }

    [Fact]
    public async Task Route_BadGtsp_NamesTheLine()
    {
        var outcome = await Tbridge.RunAsync("route", Gtsp("GEO"));

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains("four.gtsp:3:19: Expected EUC_2D", outcome.Error);
    }

    [Fact]
    public async Task Route_Export_GivesEachNetOnceOrAReason()
    {
        var answer = await JsonAsync("route", Export, "--json", "--effort", "quick");

        var stops = answer
            .GetProperty("routes")
            .EnumerateArray()
            .SelectMany(route => route.GetProperty("stops").EnumerateArray());
        var nets = stops
            .Concat(answer.GetProperty("unprobed").EnumerateArray())
            .Select(item => item.GetProperty("net").GetString())
            .ToList();
        Assert.Distinct(nets);
        Assert.Equal((await JsonAsync("inspect", Export, "--json")).GetProperty("nets").GetInt32(), nets.Count);
    }

    [Fact]
    public async Task Route_ExportCompared_EndsWithTwoProbes()
    {
        var rows = (await JsonAsync("route", Export, "--json", "--compare", "--effort", "quick"))
            .GetProperty("methods")
            .EnumerateArray()
            .ToList();

        Assert.Equal(9, rows.Count);
        Assert.Equal("two-probes", rows[^1].GetProperty("mode").GetString());
        Assert.All(rows[..^1], row =>
            Assert.True(row.GetProperty("seconds").GetDouble() >= rows[0].GetProperty("seconds").GetDouble())
        );
    }

    [Fact]
    public async Task Route_AsText_HeadsItsColumnsAndSaysWhenTwoProbesTestLess()
    {
        Assert.Matches(
            @"^side +step +x mm +y mm +pad +net\n",
            (await Tbridge.RunAsync("route", Export, "--effort", "quick")).Out
        );
        Assert.Contains(
            "so they test only",
            (await Tbridge.RunAsync("route", Export, "--effort", "quick", "--compare")).Out
        );
    }

    [Fact]
    public async Task Route_EachShippedProfile_IsValid()
    {
        var profiles = Directory.GetFiles(Path.Combine(Repository.Root, "config", "probers"));
        Assert.NotEmpty(profiles);
        foreach (var name in profiles.Select(Path.GetFileNameWithoutExtension))
        {
            var answer = await JsonAsync("route", Export, "--json", "--method", "shuffle", "--machine", name);
            Assert.NotEqual("Generic prober", answer.GetProperty("machine").GetString());
        }
    }

    [Fact]
    public async Task Route_Version1ProfileNamedInTheSettings_IsUsed()
    {
        File.Copy(Export, _scratch["trio.d356"]);
        File.WriteAllText(_scratch["tbridge.json"], """{ "probe": { "machine": "cell.json", "effort": "quick" } }""");
        File.WriteAllText(
            _scratch["cell.json"],
            """
            { "version": 1, "name": "Cell 4", "speedX": 1e6, "speedY": 1e6, "speedZ": 10, "accelerationX": 1e9, "accelerationY": 1e9,
              "accelerationZ": 10, "travelZ": 10, "measureSeconds": 6, "home": { "x": 1, "y": 2 }, "smallestPad": 0, "clearance": 1 }
            """
        );

        var answer = await JsonAsync("route", _scratch.Path, "--json");

        var stops = answer
            .GetProperty("routes")
            .EnumerateArray()
            .Sum(route => route.GetProperty("stops").GetArrayLength());
        Assert.Equal("Cell 4", answer.GetProperty("machine").GetString());
        Assert.Equal(10.0 * stops, answer.GetProperty("seconds").GetDouble(), 0.1);
    }

    [Theory]
    [InlineData("""{ "version": 2 }""", "reads only version 1")]
    [InlineData("""{ "speedX": 0 }""", "cell.json:1:")]
    [InlineData("""{ "sped": 1 }""", "Did you mean")]
    public async Task Route_BadProfile_SaysWhy(string profile, string expected)
    {
        File.WriteAllText(_scratch["cell.json"], profile);

        var outcome = await Tbridge.RunAsync("route", Export, "--machine", _scratch["cell.json"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(expected, outcome.Error);
    }

    [Fact]
    public async Task Route_BadArguments_AreExplained()
    {
        Assert.Contains(
            "Did you mean \"dissertation\"?",
            (await Tbridge.RunAsync("route", Export, "--machine", "disertation")).Error
        );
        Assert.Equal(2, (await Tbridge.RunAsync("route", Export, "--effort", "fast")).ExitCode);
        Assert.Equal(1, (await Tbridge.RunAsync("route", _scratch["missing.gtsp"])).ExitCode);
        Assert.Contains("error:", (await Tbridge.RunAsync("route", Path.Combine(Repository.Sample, "trio.net"))).Error);
    }

    [Fact]
    [Trait("Files", "real")]
    public async Task Route_EachRealIpc356FileWithNets_GivesARoute()
    {
        var folder = Repository.Shared("corpus/ipc356");
        var rows = File.ReadAllLines(Path.Combine(folder, "expected.tsv")).Select(line => line.Split('\t')).ToList();
        var nets = Array.IndexOf(rows[0], "nets");
        foreach (var row in rows.Skip(1).Where(row => int.TryParse(row[nets], out var count) && count > 0))
        {
            var answer = await JsonAsync("route", Path.Combine(folder, row[0]), "--json", "--effort", "quick");
            Assert.True(answer.GetProperty("routes").GetArrayLength() > 0, row[0]);
        }
    }

    private static async Task<JsonElement> JsonAsync(params string[] arguments)
    {
        var outcome = await Tbridge.RunAsync(arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return JsonSerializer.Deserialize<JsonElement>(outcome.Out);
    }

    private string Gtsp(string type)
    {
        File.WriteAllText(
            _scratch["four.gtsp"],
            $"""
            DIMENSION: 4
            GTSP_SETS: 3
            EDGE_WEIGHT_TYPE: {type}
            NODE_COORD_SECTION
            1 0 0
            2 90 90
            3 3 4
            4 4 0
            GTSP_SET_SECTION
            1 4 -1
            2 2 3 -1
            3 1 -1
            """
        );
        return _scratch["four.gtsp"];
    }
}
