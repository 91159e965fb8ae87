using ToolchainBridge.Findings;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Simulation;

namespace ToolchainBridge.Tests.Diagnosis;

public sealed class VirtualBoardTests
{
    private readonly Bench _bench = Bench.Sample;

    [Fact]
    public void Write_GoodBoard_PassesWhateverTheNoise() =>
        Assert.All(Enumerable.Range(0, 20), seed => Assert.Contains(" successfully", _bench.InterconnectLog([], (ulong)seed)));

    [Fact]
    public void Write_AfterReset_ShiftsOutTheIdCodeNearestTdo() =>
        Assert.Equal(0x23270FFDu, Number(Bench.Shift(Idle(), ScanRegister.Data, new string('0', 32))));

    [Theory]
    [InlineData("100")]
    [InlineData("1100")]
    public void Write_PausedInMidScan_CarriesOnWhereItWas(string toShift)
    {
        var (straight, paused) = (Idle(), Idle());
        Bench.Walk(straight, toShift);
        Bench.Walk(paused, toShift);

        var read = Read(paused, 4) + (Bench.Clock(paused, tms: true, tdi: false) ? '1' : '0');
        Bench.Walk(paused, "00010");

        Assert.Equal(Read(straight, 14), read + Read(paused, 9));
    }

    [Fact]
    public void HoldInReset_InBypass_SelectsTheIdCodeAgain()
    {
        var board = Idle();
        Bench.Shift(board, ScanRegister.Instruction, new string('1', 14));
        Assert.Equal("0001", Bench.Shift(board, ScanRegister.Data, "1111"));

        board.HoldInReset(true);
        board.HoldInReset(false);
        Bench.Walk(board, "0");

        Assert.Equal(0x23270FFDu, Number(Bench.Shift(board, ScanRegister.Data, new string('0', 32))));
    }

    [Theory]
    [InlineData("LINK0", "01")]
    [InlineData("~{IRQ}", "1")]
    [InlineData("MODE", "0")]
    [InlineData("D0", "01")]
    public void Write_NothingDriven_ReadsAPullOrEitherLevel(string net, string levels)
    {
        var bit = _bench.Chain.Nodes.Single(node => node.Nets.Contains(net)).Pins.First(pin => pin.ReadBit is not null).ReadBit.Value;
        var board = Idle();
        var steps = _bench.Chain.Interconnect;
        steps.Take(3).ToList().ForEach(step => Bench.Shift(board, step.Register, step.Tdi));
        Bench.Shift(board, ScanRegister.Data, steps[^1].Tdi);

        var seen = Enumerable.Range(0, 40).Select(_ => Bench.Shift(board, ScanRegister.Data, steps[^1].Tdi)[bit]);

        Assert.Equal(levels, string.Concat(seen.Distinct().Order()));
    }

    [Fact]
    public void Write_TestOfABusThatAnotherPartMayDrive_Fails()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["none.json"], "{}");
        var board = new Bench(Repository.Sample, scratch["none.json"]).PowerUp([]);
        Bench.Walk(board, "0");

        // The sample's own test takes the memory to be quiet; on this board it is not.
        var wrongBits = _bench
            .Chain.Interconnect.SelectMany(step => step.Tdo.Zip(Bench.Shift(board, step.Register, step.Tdi)).Index())
            .Where(bit => bit.Item.First != 'X' && bit.Item.First != bit.Item.Second)
            .Select(bit => bit.Index)
            .ToHashSet();

        var failing = _bench
            .Chain.Nodes.Where(node => node.Pins.Any(pin => wrongBits.Contains(pin.ReadBit ?? -1)))
            .SelectMany(node => node.Nets);
        Assert.Equal(Enumerable.Range(0, 8).Select(bit => $"D{bit}"), failing.Order());
    }

    [Theory]
    [InlineData("short:D3,D4", "no kind is called short")]
    [InlineData("D3", "not of the form KIND:NAME")]
    [InlineData("stuck-low:D99", "no one net is called D99")]
    [InlineData("stuck-low:D3,D4", "it takes one net")]
    [InlineData("wired-or:D3,U1.29", "two or more nets")]
    [InlineData("wired-or:D3,TCK", "the chain's own wires")]
    [InlineData("open:U1.99", "no pin U1.99")]
    [InlineData("broken-chain:U4", "U4 is not in the chain")]
    public void Constructor_BadFault_SaysWhy(string fault, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => _bench.PowerUp([fault])).Message);

    private static uint Number(string firstBitFirst) => Convert.ToUInt32(string.Concat(firstBitFirst.Reverse()), 2);

    private static string Read(VirtualBoard board, int bits) =>
        string.Concat(Enumerable.Range(0, bits).Select(_ => Bench.Clock(board, tms: false, tdi: false) ? '1' : '0'));

    private VirtualBoard Idle()
    {
        var board = _bench.PowerUp([]);
        Bench.Walk(board, "0");
        return board;
    }
}
