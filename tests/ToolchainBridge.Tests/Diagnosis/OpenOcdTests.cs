using System.Text.Json.Nodes;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>The real player, the config that we ship and <c>tbridge simulate</c>, end to end.</summary>
public sealed class OpenOcdTests : IDisposable
{
    private readonly OutsideProgram _openOcd = OutsideProgram.Require("openocd");
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> RealBoards => Bench.RealBoards();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Test_GoodBoard_Passes()
    {
        var (exitCode, log, diagnosis) = await PlayAsync(Bench.Sample, [Repository.Sample]);

        Assert.Equal(0, exitCode);
        Assert.Equal(3, log.Split("tap/device found").Length - 1);
        Assert.DoesNotContain("UNEXPECTED", log);
        Assert.Equal("passed", (string)diagnosis["verdict"]);
        Assert.Empty(diagnosis["findings"].AsArray());
    }

    [Theory]
    [InlineData("stuck-low:LINK2", "stuck-low", "LINK2")]
    [InlineData("stuck-high:A5", "stuck-high", "A5")]
    [InlineData("open:U3.17", "open", "PORT7")]
    [InlineData("open-low:U2.F1", "open", "D1")]
    [InlineData("wired-and:D3,D4", "wired-and", "D3 D4")]
    [InlineData("wired-or:A0,A1,GPIO2", "wired-or", "A0 A1 GPIO0 GPIO2")]
    [InlineData("dominant:SYNC,READY", "dominant", "READY SYNC")]
    [InlineData("wrong-device:U2", "wrong-device", "")]
    [InlineData("broken-chain:U1", "broken-chain", "TDO_U1")]
    public async Task Test_InjectedFault_FailsAndIsNamed(string fault, string kind, string nets)
    {
        var (exitCode, log, diagnosis) = await PlayAsync(Bench.Sample, [Repository.Sample, "--fault", fault]);

        Assert.Equal(1, exitCode);
        Assert.Equal("failed", (string)diagnosis["verdict"]);
        var found = Assert.Single(diagnosis["faults"].AsArray());
        Assert.Equal((kind, nets), ((string)found["kind"], Nets(found)));

        // Nothing is driven through a chain that has failed its own test.
        Assert.Equal(kind is not ("wrong-device" or "broken-chain"), log.Contains("U1.interconnect.svf"));
    }

    [Fact]
    public async Task Test_OnABoardWhereItWouldFight_IsStoppedAndNeverPasses()
    {
        // The sample's own test takes its header to be unmated; on this board it is not.
        File.WriteAllText(_scratch["mated.json"], """{ "scan": { "parts": { "J2": "active" } } }""");
        Bench.Sample.WriteTo(_scratch["the tests"]);
        await using var board = await Simulator.StartAsync(Repository.Sample, "--settings", _scratch["mated.json"]);
        board.ExpectedExitCode = 1;

        var exitCode = Play(Bench.Sample, board, "tbridge_test");

        Assert.NotEqual(0, exitCode);
        Assert.DoesNotContain("PASSED", File.ReadAllText(_scratch["openocd.log"]));
        Assert.Matches(@"error.*Contention: U\d\.\w+ drives a \w+ onto \w+, while J2\.\d+ may drive", board.ToString());
    }

    [Fact]
    public async Task Svf_PlayedWithoutIgnoreError_IsRecognisedAsStopped()
    {
        var (_, _, diagnosis) = await PlayAsync(
            Bench.Sample,
            [Repository.Sample, "--fault", "stuck-low:A5"],
            "init; svf {the tests/U1.interconnect.svf}"
        );

        Assert.Equal("incomplete", (string)diagnosis["verdict"]);
        Assert.Equal("diagnosis.stopped-early", (string)diagnosis["findings"][0]["code"]);
        Assert.Equal("A5", Nets(diagnosis["faults"][0]));
    }

    [Fact]
    public async Task Svf_PlayedByHandAtDebugLevel_StillShowsItsFingerprint()
    {
        var (_, log, diagnosis) = await PlayAsync(
            Bench.Sample,
            [Repository.Sample],
            "init; debug_level 3; svf {the tests/U1.interconnect.svf}"
        );

        Assert.Contains(Bench.Sample.Data.Fingerprint, log);
        Assert.Equal("passed", (string)diagnosis["verdict"]);
    }

    [Theory]
    [MemberData(nameof(RealBoards))]
    [Trait("Files", "real")]
    public async Task Test_RealBoard_PassesWhenGoodAndNamesAShort(string name)
    {
        var (folder, settings) = Bench.RealBoard(name, _scratch);
        var bench = new Bench(folder, settings);
        string[] design = [folder, "--settings", settings, "--chain", bench.Chain.Name];
        var covered = bench.Plan.Coverage.Where(net => net.Shorts).Select(net => net.Net).ToHashSet();
        var nets = bench
            .Chain.Nodes.Where(node => node.Nets is [var net] && covered.Contains(net))
            .Take(2)
            .Select(node => node.Nets[0])
            .ToList();

        var good = await PlayAsync(bench, design);
        var bad = await PlayAsync(bench, [.. design, "--fault", $"wired-and:{nets[0]},{nets[1]}"]);

        Assert.Equal((0, "passed"), (good.ExitCode, (string)good.Diagnosis["verdict"]));
        Assert.Equal(1, bad.ExitCode);
        Assert.Equal(
            string.Join(' ', nets.Order(StringComparer.Ordinal)),
            Nets(Assert.Single(bad.Diagnosis["faults"].AsArray()))
        );
    }

    private static string Nets(JsonNode fault) =>
        string.Join(' ', fault["nets"].AsArray().Select(net => (string)net).Order(StringComparer.Ordinal));

    private async Task<(int ExitCode, string Log, JsonNode Diagnosis)> PlayAsync(
        Bench bench,
        string[] simulate,
        string command = "tbridge_test"
    )
    {
        bench.WriteTo(_scratch["the tests"]);
        await using var board = await Simulator.StartAsync(simulate);
        var exitCode = Play(bench, board, command);
        var outcome = await Tbridge.RunAsync("diagnose", _scratch["the tests"], _scratch["openocd.log"], "--json");
        return (exitCode, File.ReadAllText(_scratch["openocd.log"]), JsonNode.Parse(outcome.Out));
    }

    private int Play(Bench bench, Simulator board, string command)
    {
        var (exitCode, _) = _openOcd.Run(
            _scratch.Path,
            "-c",
            $"adapter driver remote_bitbang; remote_bitbang host 127.0.0.1; remote_bitbang port {board.Port}",
            "-c",
            "gdb_port disabled; telnet_port disabled; tcl_port disabled",
            "-f",
            $"the tests/{bench.Chain.Name}.openocd.cfg",
            "-l",
            "openocd.log",
            "-c",
            command,
            "-c",
            "shutdown"
        );
        return exitCode;
    }
}
