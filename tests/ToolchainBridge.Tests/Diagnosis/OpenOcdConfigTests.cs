using System.IO.Abstractions;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>
/// What the config makes the real OpenOCD do with the user's own settings, and with a chain's further tests.
/// </summary>
public sealed class OpenOcdConfigTests : IDisposable
{
    private readonly OutsideProgram _openOcd = OutsideProgram.Require("openocd");
    private readonly ScratchFolder _scratch = new();

    private static ChainTest Sample => Bench.Sample.Chain;

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("reset_config trst_and_srst; init; adapter assert trst assert srst", "srst asserted")]
    [InlineData("reset_config trst_and_srst srst_nogate connect_assert_srst", "srst asserted")]
    [InlineData("reset_config trst_and_srst; init; adapter assert trst", "srst deasserted")]
    public async Task Test_ChainWithTrst_ReleasesItAndLeavesSrst(string setUp, string expected)
    {
        var devices = Sample.Devices.Select(device => device with { Bsdl = WithTrst(device.Bsdl) });
        await using var board = await Simulator.StartAsync(Repository.Sample);

        var (exitCode, log) = Run(
            Sample with
            {
                Devices = [.. devices],
            },
            Cable(board),
            $"{setUp}; tbridge_test; echo [adapter assert]"
        );

        Assert.Equal(0, exitCode);
        Assert.Matches($@"PASSED\s+trst deasserted\s+{expected}", log);
    }

    /// <summary>
    /// The dummy driver has a clock rate, which remote_bitbang lacks. It has no chain, so the test itself fails.
    /// </summary>
    [Theory]
    [InlineData("adapter speed 100", 1e6, 100)]
    [InlineData("adapter speed 100; init", 1e6, 100)]
    [InlineData("adapter speed 8000", 2e6, 2000)]
    [InlineData("adapter speed 8000; init", 1e6, 1000)]
    [InlineData("adapter speed 0", 1e6, 1000)]
    [InlineData("adapter speed 100", 500, 1)]
    [InlineData("list", 1e6, 1000)]
    public void Test_AdapterSpeed_IsTheSlowerOfTheUsersAndOurs(string setUp, double hertz, int kilohertz)
    {
        var (_, log) = Run(
            Sample with
            {
                TckHertz = hertz,
            },
            "adapter driver dummy",
            $"{setUp}; catch tbridge_test; echo [adapter speed]"
        );

        Assert.Matches(
            $@"(?s)svf file programmed .*FAILED: U1\.infrastructure\.svf\s+adapter speed: {kilohertz} kHz",
            log
        );
    }

    [Theory]
    [InlineData(false, null, 0, "infrastructure interconnect first second")]
    [InlineData(true, null, 1, "infrastructure interconnect first second")]
    [InlineData(false, "stuck-low:A5", 1, "infrastructure interconnect")]
    [InlineData(false, "wrong-device:U2", 1, "infrastructure")]
    public async Task Test_FurtherTests_AreAllPlayedOnceTheFirstTwoPass(
        bool firstFails,
        string? fault,
        int status,
        string played
    )
    {
        var good = Sample.Infrastructure[0];
        var first = new ScanTest("first", [firstFails ? good with { Tdo = new string('0', good.Tdo.Length) } : good]);
        await using var board = await Simulator.StartAsync(
            fault is null ? [Repository.Sample] : [Repository.Sample, "--fault", fault]
        );

        var (exitCode, log) = Run(
            Sample with
            {
                FurtherTests = [first, new("second", [good])],
            },
            Cable(board),
            "tbridge_test"
        );

        Assert.Equal((status, status == 0), (exitCode, log.Contains("PASSED")));
        Assert.Equal(
            played.Split(' '),
            Regex.Matches(log, @"processing file: .*U1\.(\w+)\.svf").Select(file => file.Groups[1].Value)
        );
    }

    private static BsdlDevice WithTrst(BsdlDevice bsdl) => bsdl with { Tap = bsdl.Tap with { Trst = "TRST" } };

    private static string Cable(Simulator board) =>
        $"adapter driver remote_bitbang; remote_bitbang host 127.0.0.1; remote_bitbang port {board.Port}";

    private (int ExitCode, string Log) Run(ChainTest chain, string cable, string commands)
    {
        var results = new DesignResults(
            "design",
            new Board(),
            new ScanPlan { Chains = [chain] },
            new ProbePlan(),
            new BistPlan(),
            []
        );
        foreach (
            var file in AdapterCatalog
                .Load(new FileSystem())
                .Defaults()
                .Single(svf => svf.Name == "svf")
                .Write(results, default)
        )
        {
            File.WriteAllBytes(_scratch[file.Name], file.Content.Span);
        }

        var adapter = $"{cable}; gdb_port disabled; telnet_port disabled; tcl_port disabled";
        return _openOcd.Run(_scratch.Path, "-c", adapter, "-f", "U1.openocd.cfg", "-c", commands, "-c", "shutdown");
    }
}
