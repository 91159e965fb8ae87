using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation;
using ToolchainBridge.Simulation.Tests;

namespace ToolchainBridge.Tests.Diagnosis;

public sealed class VirtualBoardTests
{
    private static readonly string[] Opens = ["open-low", "open-high", "open-last"];

    private readonly Bench _bench = Bench.Sample;

    [Fact]
    public void Write_GoodBoard_PassesWhateverTheNoise() =>
        Assert.All(Enumerable.Range(0, 20), seed =>
            Assert.Contains(" successfully", _bench.InterconnectLog([], (ulong)seed))
        );

    [Fact]
    public void Write_AfterReset_ShiftsOutTheIdCodeNearestTdo() =>
        Assert.Equal(0x23270FFDu, Number(Idle().Shift(ScanRegister.Data, new string('0', 32))));

    [Theory]
    [InlineData("100")]
    [InlineData("1100")]
    public void Write_PausedInMidScan_CarriesOnWhereItWas(string toShift)
    {
        var (straight, paused) = (Idle(), Idle());
        straight.Walk(toShift);
        paused.Walk(toShift);

        var read = Read(paused, 4) + (paused.Clock(tms: true, tdi: false) ? '1' : '0');
        paused.Walk("00010");

        Assert.Equal(Read(straight, 14), read + Read(paused, 9));
    }

    [Fact]
    public void HoldInReset_InBypass_SelectsTheIdCodeAgain()
    {
        var board = Idle();
        board.Shift(ScanRegister.Instruction, new string('1', 14));
        Assert.Equal("0001", board.Shift(ScanRegister.Data, "1111"));

        board.HoldInReset(true);
        board.HoldInReset(false);
        board.Walk("0");

        Assert.Equal(0x23270FFDu, Number(board.Shift(ScanRegister.Data, new string('0', 32))));
    }

    [Theory]
    [InlineData("short:D3,D4", "there is no kind of fault called short")]
    [InlineData("D3", "not of the form KIND:NAME")]
    [InlineData("stuck-low:D99", "D99 does not name exactly one net")]
    [InlineData("stuck-low:D3,D4", "it takes one net")]
    [InlineData("wired-or:D3,U1.29", "two or more nets")]
    [InlineData("wired-or:D3,TCK", "the chain's own wires")]
    [InlineData("open:U1.99", "no pin U1.99")]
    [InlineData("broken-chain:U4", "U4 is not in the chain")]
    public void Constructor_BadFault_SaysWhy(string fault, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => _bench.PowerUp([fault])).Message);

    [Fact]
    public void Write_AnyPinOfTheSampleOpen_DoesNoHarmAndFailsIfItsJointIsProved()
    {
        var board = DesignLoader.Load(new FileSystem(), Repository.Sample, settingsFile: null, default).Design.Board;
        var proved = _bench
            .Plan.Joints.Where(joint => joint.IsProved)
            .Select(joint => $"{joint.Part}.{joint.Pin}")
            .ToHashSet();
        Assert.NotEmpty(proved);

        foreach (var (index, pin) in board.Parts.SelectMany(part => part.Pins).Index())
        {
            var fault = $"{Opens[index % Opens.Length]}:{pin}";
            var opened = _bench.PowerUp([fault]);

            var passes = _bench.Chain.Tests.All(test => opened.Passes(test.Steps));

            Assert.Null(opened.Harm);
            Assert.False(passes && proved.Contains($"{pin}"), $"The tests pass with {fault}.");
        }
    }

    private static uint Number(string firstBitFirst) => Convert.ToUInt32(string.Concat(firstBitFirst.Reverse()), 2);

    private static string Read(VirtualBoard board, int bits) =>
        string.Concat(Enumerable.Range(0, bits).Select(_ => board.Clock(tms: false, tdi: false) ? '1' : '0'));

    private VirtualBoard Idle()
    {
        var board = _bench.PowerUp([]);
        board.Walk("0");
        return board;
    }
}
