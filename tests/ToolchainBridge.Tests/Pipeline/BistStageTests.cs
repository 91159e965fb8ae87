using System.Text.Json.Nodes;
using ToolchainBridge.Bist;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class BistStageTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private BistPlan Plan => BistJson.Read(File.ReadAllText(_folder["out/bist/plan.json"]));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Run_TheSample_GivesABenchThatPassesAndWhoseFaultIsDiagnosed()
    {
        await RunAsync(
            """{ "scan": { "ssol": 12, "devices": { "u2": { "ssol": 3 } }, "parts": { "U4": "quiet" } }, "bist": { "cycles": 500 } }"""
        );
        var (bist, net) = (_folder["out/bist"], Plan.Nets.First(net => net.IsTested));
        Assert.Equal(
            0,
            OutsideProgram
                .Require("iverilog")
                .Run(bist, ["-g2005", "-s", "bist_bench", "-o", "bench", .. Directory.GetFiles(bist, "*.v")])
                .ExitCode
        );
        File.WriteAllText(_folder["good.txt"], OutsideProgram.Require("vvp").Run(bist, "-n", "bench").Output);
        File.WriteAllText(
            _folder["bad.txt"],
            OutsideProgram.Require("vvp").Run(bist, "-n", "bench", $"+delay={net.Turn}").Output
        );

        var good = await Tbridge.RunAsync("diagnose", _folder["out"], _folder["good.txt"]);
        var bad = await Tbridge.RunAsync("diagnose", bist, _folder["bad.txt"], "--json");

        Assert.Equal((0, 1), (good.ExitCode, bad.ExitCode));
        var fault = JsonNode.Parse(bad.Out)["faults"].AsArray().Single();
        Assert.Equal(("delay", net.Name), ((string)fault["kind"], (string)fault["nets"][0]));
        Assert.Equal(new SwitchingPeak(3, 3), Plan.Parts.Single(part => part.Part == "U2").Switching);
        Assert.Equal(12, Plan.Switching.Limit);
    }

    [Fact]
    public async Task Run_ADumpNamedInTheSettings_SetsTheWantedActivity()
    {
        await RunAsync("{}");
        var net = Plan.Nets.First(net => net.IsTested).Name;
        File.WriteAllText(_folder["bus.vcd"], BistCommandTests.CounterDump());
        var bist = new JsonObject
        {
            ["activity"] = _folder["bus.vcd"],
            ["clock"] = "clk",
            ["signals"] = new JsonObject { ["d[0]"] = net },
        };

        await RunAsync(new JsonObject { ["bist"] = bist }.ToJsonString());

        Assert.Equal(new LineActivity(1, 1, IsAssumed: false), Plan.Nets.Single(each => each.Name == net).Activity);
    }

    [Fact]
    public async Task Run_OnePartNamed_StillWritesThePlanWithAReasonForEachNet()
    {
        await RunAsync("""{ "bist": { "parts": ["u1"] } }""");

        Assert.Equal(["plan.json"], Directory.GetFiles(_folder["out/bist"]).Select(Path.GetFileName));
        Assert.Contains(Plan.Nets, net => net.Exclusion.Reason == "U1 is the only BIST part on it");
        Assert.DoesNotContain(Plan.Nets, net => net.IsTested);
    }

    [Theory]
    [InlineData("""{ "bist": { "parts": ["U99"] } }""", "bist.unknown-part")]
    [InlineData("""{ "bist": { "activity": "none.vcd" } }""", "activity.missing")]
    public async Task Run_SettingsThatNameNothing_Fail(string settings, string code) =>
        Assert.Contains(code, await RunAsync(settings, exitCode: 1));

    private async Task<string> RunAsync(string settings, int exitCode = 0)
    {
        File.WriteAllText(_folder["settings.json"], settings);
        var outcome = await Tbridge.RunAsync(
            "run",
            Repository.Sample,
            "--out",
            _folder["out"],
            "--settings",
            _folder["settings.json"],
            "--adapter",
            "bist"
        );
        Assert.True(outcome.ExitCode == exitCode, outcome.Error);
        return outcome.Error;
    }
}
