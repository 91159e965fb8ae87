using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using ToolchainBridge.Commands.Simulate;
using ToolchainBridge.Simulation;
using ToolchainBridge.Simulation.Tests.PlannedTests;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>The real player and the config that we ship, on a small virtual board for each kind of test.</summary>
public sealed class OpenOcdPartTests : IDisposable
{
    private readonly OutsideProgram _openOcd = OutsideProgram.Require("openocd");
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Boards => PartBoards.Names;

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Boards))]
    public async Task Test_EachKind_PassesWhenGoodAndFailsWithAnOpen(string name)
    {
        var (bench, test, nets) = (
            new Bench(PartBoards.Draw(name)),
            PartBoards.TestOf(name),
            PartBoards.NetsProvedOn(name)
        );
        bench.WriteTo(_scratch.Path);

        var good = await PlayAsync(bench.PowerUp([]));

        Assert.Equal((0, true), (good.ExitCode, good.Log.Contains("PASSED")));
        Assert.Equal(bench.Chain.Tests.Select(each => each.Name), Played(good.Log));
        Assert.Contains(test, Played(good.Log));
        foreach (
            var (open, net) in new[]
            {
                ("open-low", nets[0]),
                ("open-high", nets[nets.Length / 2]),
                ("open-last", nets[^1]),
            }
        )
        {
            var joint = bench.Plan.Joints.Single(joint => joint.Net == net && joint.Part is ("U2" or "J2"));

            var (exitCode, log) = await PlayAsync(bench.PowerUp([$"{open}:{joint.Part}.{joint.Pin}"]));

            Assert.Equal((1, false), (exitCode, log.Contains("PASSED")));
            Assert.Equal([test], Failed(log));
        }
    }

    [Theory]
    [InlineData("", "infrastructure interconnect sram-U4 spi-flash-U6 i2c-U7", "")]
    [InlineData("open-last:U4.10", "infrastructure interconnect sram-U4 spi-flash-U6 i2c-U7", "sram-U4")]
    [InlineData(
        "open-low:U4.10 open-high:U7.5",
        "infrastructure interconnect sram-U4 spi-flash-U6 i2c-U7",
        "sram-U4 i2c-U7"
    )]
    [InlineData("open-low:U6.6 wired-and:D3,D4", "infrastructure interconnect", "interconnect")]
    [InlineData("open-high:J2.2", "infrastructure interconnect", "interconnect")]
    [InlineData("broken-chain:U2", "infrastructure", "infrastructure")]
    public async Task Test_TheSample_GoesOnOnlyAfterAFailedPartTest(string faults, string played, string failed)
    {
        Bench.Sample.WriteTo(_scratch.Path);

        var (exitCode, log) = await PlayAsync(
            Bench.Sample.PowerUp(faults.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        );

        Assert.Equal((played, failed), (string.Join(' ', Played(log)), string.Join(' ', Failed(log))));
        Assert.Equal(failed == "" ? (0, true) : (1, false), (exitCode, log.Contains("PASSED")));
    }

    private static IEnumerable<string> Played(string log) => Tests(log, "processing file: .*");

    private static IEnumerable<string> Failed(string log) => Tests(log, "FAILED: ");

    private static IEnumerable<string> Tests(string log, string before) =>
        Regex.Matches(log, before + @"U1\.([\w-]+)\.svf").Select(file => file.Groups[1].Value);

    private async Task<(int ExitCode, string Log)> PlayAsync(VirtualBoard board)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var serving = Task.Run(ServeAsync, cancellation);
        var port = ((IPEndPoint)listener.LocalEndpoint).Port;
        var adapter =
            $"adapter driver remote_bitbang; remote_bitbang host 127.0.0.1; remote_bitbang port {port}; "
            + "gdb_port disabled; telnet_port disabled; tcl_port disabled";

        var outcome = _openOcd.Run(
            _scratch.Path,
            "-c",
            adapter,
            "-f",
            "U1.openocd.cfg",
            "-c",
            "tbridge_test",
            "-c",
            "shutdown"
        );

        Assert.Contains("processing file", outcome.Output);
        await serving;
        Assert.Null(board.Harm);
        return outcome;

        async Task ServeAsync()
        {
            using var player = await listener.AcceptTcpClientAsync(cancellation);
            player.NoDelay = true;
            await BitbangSession.ServeAsync(player.GetStream(), board, cancellation);
        }
    }
}
