using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Simulation.Tests.Parts.Memories.DramCommands;

namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

public sealed class Ddr3Tests
{
    private const string Fall = "CLK=0 nCLK=1";
    private const string Rise = "CLK=1 nCLK=0";
    private static readonly string AllPins = $"{Pins} nCLK nRESET DQS0 nDQS0 DM0 {ModelledParts.Bus("D", 4)}";

    private Rig _rig = PowerUp();

    [Theory]
    [InlineData(0, "12345678")]
    [InlineData(5, "67852341")]
    public void Read_AfterAWrite_GivesTheBurstFromClockFive(int column, string beats)
    {
        Start();
        WriteBurst("12345678");

        Assert.Equal(beats, ReadBurst(column));
        Assert.Empty(_rig.Board.Warnings);
    }

    [Fact]
    public void Write_MaskedBeats_AreLeft()
    {
        Start();
        WriteBurst("12345678");
        WriteBurst("F-F-FFF-");

        Assert.Equal("F2F4FFF8", ReadBurst(0));
    }

    [Theory]
    [InlineData(5, "345678??")]
    [InlineData(7, "??123456")]
    public void Write_AtAnotherLatency_MissesBeats(int latency, string beats)
    {
        Start();
        WriteBurst("12345678", latency);

        Assert.Equal(beats, ReadBurst(0));
    }

    [Theory]
    [InlineData("open-low:U2.23")]
    [InlineData("open-high:U2.23")]
    [InlineData("open-low:U2.20")]
    [InlineData("open-high:U2.21")]
    public void Read_WithHalfAPairOrTheResetOpen_GivesNoise(string fault)
    {
        _rig = PowerUp(fault);
        Start();
        WriteBurst("12345678");

        Assert.Equal("????????", ReadBurst(0));
    }

    [Fact]
    public void Read_PatternRegister_AlternatesOnTheFirstPin()
    {
        Start();
        Clock(PrechargeAll, 1);
        Clock(Mode(3, 4), 12);
        Clock(Read(0, 0), 5);

        Assert.Equal("1001", _rig.Set(Fall, Rise).Read("DQS0 D0") + _rig.Set(Fall).Read("DQS0 D0"));
    }

    [Fact]
    public void Read_InWriteLevelling_GivesTheClockAtTheStrobe()
    {
        Start();
        Clock(PrechargeAll, 1);
        Clock(Mode(1, 0x81), 12);
        string[] pulse = ["DQS0=0 nDQS0=1", "DQS0=1 nDQS0=0"];

        Assert.Equal("10", _rig.Set(pulse).Read("D0") + _rig.Set(Fall).Set(pulse).Read("D0"));
    }

    [Theory]
    [InlineData(0, 512, "with its DLL on")]
    [InlineData(1, 511, "too few clocks")]
    public void Read_StartedAgainstTheDataSheet_IsRefused(int mode1, int calibration, string warning)
    {
        Start(mode1, calibration);

        Assert.Equal("????????", ReadBurst(0));
        Assert.Contains(warning, Assert.Single(_rig.Board.Warnings).Message);
    }

    private static Rig PowerUp(params string[] faults) =>
        new(AllPins, board => board.Model("U2", PartKind.Ddr3, AllPins), faults);

    private void Start(int mode1 = 1, int calibration = 512)
    {
        _rig.Set($"nRESET=0 CKE=0 DM0=0 {Fall} {Nop}", "nRESET=1", "CKE=1");
        Clock(Nop, 5);
        Clock(Mode(2, 0x008), 4);
        Clock(Mode(3, 0), 4);
        Clock(Mode(1, mode1), 4);
        Clock(Mode(0, 0x420), 12);
        Clock(Calibrate, calibration);
        Clock(Activate(1, 9), 1);
    }

    /// <summary>Gives a command, and idles until it has had some clocks in all.</summary>
    private void Clock(string command, int clocks)
    {
        for (var clock = 0; clock < clocks; clock++)
        {
            _rig.Set($"{Fall} {(clock == 0 ? command : Nop)}", Rise);
        }
    }

    /// <param name="beats">A hexadecimal digit for each, or a dash for one that is masked.</param>
    private void WriteBurst(string beats, int latency = 6)
    {
        Clock(Write(1, 0), latency);
        _rig.Set($"{Fall} DQS0=0 nDQS0=1");
        foreach (var (index, beat) in beats.Index())
        {
            _rig.Set(beat == '-' ? "DM0=1" : $"DM0=0 {Rig.Put("D", 4, Convert.ToInt32($"{beat}", 16))}");
            _rig.Set(index % 2 == 0 ? $"{Rise} DQS0=1 nDQS0=0" : $"{Fall} DQS0=0 nDQS0=1");
        }

        Clock($"DQS0=Z nDQS0=Z {Rig.Put("D", 4, null)}", 6);
    }

    private string ReadBurst(int column)
    {
        Clock(Read(1, column), 5);
        _rig.Set(Fall);
        return string.Concat(
            Enumerable.Range(0, 8).Select(beat => _rig.Set(beat % 2 == 0 ? Rise : Fall).ReadHex("D", 4))
        );
    }
}
