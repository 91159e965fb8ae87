using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Simulation.Tests.Parts.Memories.DramCommands;

namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

public sealed class SdramTests
{
    private static readonly string AllPins = $"{Pins} DM0 DM1 {ModelledParts.Bus("D", 8)}";
    private static readonly string Released = Rig.Put("D", 8, null);

    private readonly Rig _rig = new Rig(AllPins, board => board.Model("U2", PartKind.Sdram, AllPins)).Set(
        $"CLK=0 CKE=1 DM0=0 DM1=0 {Nop}"
    );

    [Theory]
    [InlineData(0x020, "00 A5 A5")]
    [InlineData(0x030, "00 00 A5")]
    public void Read_AfterAWrite_ComesAtTheCasLatency(int mode, string words)
    {
        Start(mode);
        Clock(Activate(1, 7), Write(1, 3) + Data(0xA5), Write(1, 4) + Data(0));

        Assert.Equal(words, Reads($"{Read(1, 3)} {Released}", Nop, Nop));
        Assert.Empty(_rig.Board.Warnings);
    }

    [Theory]
    [InlineData(0x022, "22 33 44 11")]
    [InlineData(0x02A, "22 11 44 33")]
    public void Read_Burst_WrapsInItsOrder(int mode, string words)
    {
        Start(mode);
        Clock(
            Activate(0, 0),
            Write(0, 4) + Data(0x11),
            Nop + Data(0x22),
            Data(0x33),
            Data(0x44),
            $"{Read(0, 5)} {Released}"
        );

        Assert.Equal(words, Reads(Nop, Nop, Nop, Nop));
    }

    [Fact]
    public void Read_OtherRowsAndBanks_AreApart()
    {
        Start(0x020);
        Clock(
            Activate(0, 0),
            Activate(2, 0),
            Write(0, A10) + Data(1),
            Write(2, 0) + Data(2),
            Activate(0, A10),
            Write(0, A10) + Data(3)
        );
        Clock($"{Activate(0, 0)} {Released}", Read(0, 0));

        Assert.Equal("01 02 ??", Reads(Read(2, 0), Read(2, 1), Nop));
    }

    [Theory]
    [InlineData("", "DM0=1", "F1")]
    [InlineData("", "nCS=1", "11")]
    [InlineData("CKE=0", "CKE=1", "11")]
    [InlineData("", "CKE=0", "FF")]
    public void Write_MaskedDeselectedOrSuspended_DoesNotLand(string clockBefore, string with, string word)
    {
        Start(0x020);
        Clock(Activate(0, 0), Write(0, 0) + Data(0x11), $"{Nop} {clockBefore}", $"{Write(0, 0)}{Data(0xFF)} {with}");
        Clock($"{Nop} CKE=1 DM0=0{Data(0)}", $"{Read(0, 0)} {Released}");

        Assert.Equal(word, Reads(Nop));
    }

    [Fact]
    public void Read_MaskedWithItsCommand_LeavesThatLaneFloating()
    {
        Start(0x020);
        Clock(Activate(0, 0), Write(0, 0) + Data(0xFF), Nop + Data(0), $"{Read(0, 0)} {Released} DM1=1");

        Assert.Equal("0F", Reads($"{Nop} DM1=0"));
    }

    [Fact]
    public void Write_DataThatChangesWithTheEdge_StoresNoise()
    {
        Start(0x020);
        Clock(Activate(0, 0));
        _rig.Set($"CLK=0 {Write(0, 0)}{Data(0)}", "CLK=1 D0=1");
        Clock($"{Read(0, 0)} {Released}");

        Assert.Equal("0?", Reads(Nop));
    }

    [Fact]
    public void Activate_BankThatIsOpen_LosesTheContents()
    {
        Start(0x020);
        Clock(Activate(0, 0), Write(0, 0) + Data(0x11), $"{Activate(0, 0)} {Released}", Read(0, 0));

        Assert.Equal("??", Reads(Nop));
        Assert.Contains("ACTIVATE for a bank whose row was open", Assert.Single(_rig.Board.Warnings).Message);
    }

    [Theory]
    [InlineData(1, "before the first PRECHARGE ALL")]
    [InlineData(2, "before two REFRESH commands and a mode register command")]
    [InlineData(4, "before two REFRESH commands and a mode register command")]
    [InlineData(5, "in the clock after its mode register")]
    public void Activate_WithAStepOfTheStartLeftOut_IsRefused(int step, string warning)
    {
        Clock([.. Steps(0x020).Where((_, index) => index != step), Activate(0, 0)]);

        Assert.Contains(warning, _rig.Board.Warnings[0].Message);
    }

    [Fact]
    public void Set_DataWhileAReadIsOnThePins_Stops()
    {
        Start(0x020);
        Clock(Activate(0, 0), Read(0, 0), "nCS=1");

        Assert.NotNull(_rig.Set("D0=0").Harm);
    }

    private static string Data(int word) => $" {Rig.Put("D", 8, word)}";

    private static string[] Steps(int mode) => [Nop, PrechargeAll, Refresh, Refresh, Mode(0, mode), Nop];

    private void Start(int mode) => Clock(Steps(mode));

    private void Clock(params string[] commands) =>
        Array.ForEach(commands, command => _rig.Set($"CLK=0 {command}", "CLK=1"));

    /// <summary>The data pins after each of some clocks.</summary>
    private string Reads(params string[] commands) =>
        string.Join(' ', commands.Select(command => _rig.Set($"CLK=0 {command}", "CLK=1").ReadHex("D", 8)));
}
