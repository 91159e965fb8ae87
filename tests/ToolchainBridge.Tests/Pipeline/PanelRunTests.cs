using System.Text.Json.Nodes;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Pipeline;

/// <summary>The sample board by itself, beside a panel of two of it.</summary>
public sealed class PanelRunTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Run_Panel_PlansScanAndBistOnceAndProbesEveryCopy()
    {
        var (one, panel) = (await RunAsync(Repository.Sample, "one"), await RunAsync(Panel(), "panel"));

        static int Stops(JsonNode summary) => summary["routes"].AsArray().Sum(route => (int)route["stops"]);
        Assert.All(["chains", "bist", "coverage", "parts"], field =>
            Assert.True(JsonNode.DeepEquals(one[field], panel[field]), field)
        );
        Assert.Equal(2 * Stops(one), Stops(panel));
        static IEnumerable<string> Files(JsonNode summary) => summary["files"].AsArray().GetValues<string>();
        Assert.Equal(Files(one).Append("probe-csv/panel.csv").Order(), Files(panel).Order());
    }

    [Fact]
    public async Task Run_KeepOutOverOneCopy_CreditsTheProbeWithNoNet()
    {
        var panel = Panel(
            """{ "probe": { "keepOut": [{ "from": { "x": 100, "y": -10 }, "to": { "x": 300, "y": 100 } }] } }"""
        );

        var summary = await RunAsync(panel, "out");

        Assert.NotEmpty(summary["routes"].AsArray());
        Assert.Equal(0, (int)summary["coverage"]["probe"]);
    }

    [Fact]
    public async Task Route_PartThatSettingsLeaveOff_IsOffOnEveryCopy()
    {
        var panel = Panel(
            """{ "scan": { "parts": { "U1": "unfitted" } }, "probe": { "assembled": true, "mode": "every-pad", "effort": "quick" } }"""
        );

        var routes = JsonNode.Parse((await Tbridge.RunAsync("route", panel, "--json")).Out)["routes"].AsArray();

        var parts = routes.SelectMany(route => route["stops"].AsArray(), (_, stop) => (string)stop["part"]).ToHashSet();
        Assert.Superset(new HashSet<string> { "U1", "U1@2" }, parts);
        Assert.DoesNotContain("U2@2", parts);
    }

    private string Panel(string settings = null)
    {
        var folder = _scratch["trio"];
        foreach (var file in Directory.GetFiles(Repository.Sample, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(folder, Path.GetRelativePath(Repository.Sample, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        var ipc = Path.Combine(folder, "trio.d356");
        File.WriteAllText(
            ipc,
            File.ReadAllText(ipc).Replace("\n999", "\nP  IMAGE 0002\n309    R180 X+200000Y+062000\n999")
        );
        if (settings is not null)
        {
            File.WriteAllText(Path.Combine(folder, "tbridge.json"), settings);
        }

        return folder;
    }

    private async Task<JsonNode> RunAsync(string design, string output)
    {
        var outcome = await Tbridge.RunAsync("run", design, "--out", _scratch[output], "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error + outcome.Out);
        return JsonNode.Parse(outcome.Out);
    }
}
