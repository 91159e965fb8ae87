using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Boards;
using ToolchainBridge.Commands.Loopback;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Scan.Plugs;

namespace ToolchainBridge.Tests.Commands;

public sealed class LoopbackCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Loopback_ItsSettings_ProveTheJointsThatWerePromised()
    {
        File.WriteAllText(_scratch["none.json"], "{}");
        var plain = await RunAsync("none.json", "plain");

        var outcome = await Tbridge.RunAsync([
            "loopback",
            Repository.Sample,
            "j2",
            "--json",
            "--settings",
            _scratch["none.json"],
            "--out",
            _scratch["plug"],
        ]);

        var plug = JsonNode.Parse(outcome.Out);
        Assert.Equal("""[["J2.2","J2.4"],["J2.3","J2.5"]]""", plug["wires"].ToJsonString());
        Assert.Equal("supply", (string)plug["leftOut"][0]["code"]);
        Assert.Equal((0, 0), (plain.ExitCode, (await RunAsync("plug/plug.json", "plugged")).ExitCode));
        Assert.Equal((int)plug["joints"], Proved("plugged") - Proved("plain"));
        var tests = Directory.GetFiles(_scratch["plugged/svf"], "*.svf");
        Assert.NotEmpty(tests);
        Assert.All(tests, svf => Assert.Contains("Fit the plug on J2", File.ReadAllText(svf)));

        int Proved(string folder) =>
            File.ReadLines(_scratch[$"{folder}/report/pins.csv"]).Count(row => row.Contains(".interconnect"));
    }

    [Fact]
    public async Task Run_UnsafeWire_GivesItsLineAndNoTest()
    {
        File.WriteAllText(
            _scratch["bad.json"],
            "{ \"scan\": { \"wires\": [\n[\"J2.2\", \"J2.4\"],\n[\"J2.3\", \"J2.1\"]\n] } }"
        );

        var outcome = await RunAsync("bad.json", "out");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("bad.json:3:1: The wire from J2.3 to J2.1 is unsafe", outcome.Error);
        var written = Directory.GetFiles(_scratch.Path, "*", SearchOption.AllDirectories);
        Assert.DoesNotContain(written, file => Path.GetExtension(file) is ".svf" or ".v");
    }

    [Fact]
    public async Task Loopback_NoConnectorOrAMistypedFlag_IsBadUsage()
    {
        Assert.Equal(2, (await Tbridge.RunAsync("loopback", Repository.Sample)).ExitCode);
        Assert.Equal(2, (await Tbridge.RunAsync("loopback", Repository.Sample, "J2", "--jsno")).ExitCode);
    }

    [Fact]
    public void Write_AwkwardNames_StayTextInEachFile()
    {
        Pin[] pins = [new("J\"1)", "1", "=A1+1"), new("J\"1)", "a\\", "B,C"), new("J2", "9", null)];
        var plug = new Plug([], [new PlugWire(pins[0], pins[1]), new PlugWire(pins[1], pins[2])], []);

        var netlist = new DesignFile("plug.net", Encoding.UTF8.GetBytes(PlugNetlist.Write("a \"b\"\n", plug)));

        var board = DesignReader
            .Read([netlist], [], new InputSettings(), cancellation: TestContext.Current.CancellationToken)
            .Board;
        Assert.Equivalent(
            pins.Select(pin => pin.ToString()),
            Assert.Single(board.Nets).Pins.Select(pin => pin.ToString()),
            strict: true
        );
        Assert.Contains("1,\"J\"\"1)\",1,'=A1+1,\"J\"\"1)\",a\\,\"B,C\",,", PlugText.Table(plug));
        Assert.Equal("J\"1).a\\", (string)JsonNode.Parse(PlugText.Settings(plug))["scan"]["wires"][0][1]);
    }

    private Task<Tbridge.Outcome> RunAsync(string settings, string folder) =>
        Tbridge.RunAsync("run", Repository.Sample, "--settings", _scratch[settings], "--out", _scratch[folder]);
}
