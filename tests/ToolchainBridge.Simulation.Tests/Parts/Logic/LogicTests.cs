using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Tests.Parts.Logic;

public sealed class LogicTests
{
    [Theory]
    [InlineData(GateFunction.And, "Y", "0?0001")]
    [InlineData(GateFunction.And, "nY", "1?1110")]
    [InlineData(GateFunction.Or, "Y", "?10111")]
    [InlineData(GateFunction.Xor, "Y", "??0110")]
    public void Read_Gate_GivesItsTruthTableAndNoiseWhereAFloatingInputDecides(
        GateFunction function,
        string output,
        string levels
    )
    {
        var rig = new Rig("A0 A1 Y", board =>
            board.Model("U2", PartKind.Gate, $"A0 A1 {output}=Y", new() { Function = function })
        );

        Assert.Equal(levels, Reads(rig, "Y", "A0=0", "A0=1", "A0=0 A1=0", "A0=1", "A0=0 A1=1", "A0=1"));
    }

    [Fact]
    public void Read_Buffer_FollowsTheEnableOfEachSection()
    {
        const string Pins = "1.A0=A 1.Y0=X 1.nOE=E 2.A0=A 2.Y0=Y 2.nOE=GND";
        var rig = new Rig("A E X Y", board => board.Model("U2", PartKind.Buffer, Pins).Part("R1", "10k", "X", "+3V3"));

        Assert.Equal("0010", Reads(rig, "X Y", "A=0 E=0", "E=1"));
    }

    [Fact]
    public void Read_Transceiver_PassesTheWayThatDirSays()
    {
        var rig = new Rig("A0 B0 DIR nOE", board => board.Model("U2", PartKind.Transceiver, "A0 B0 DIR nOE"));

        Assert.Equal("1110", Reads(rig, "B0", "DIR=1 nOE=0 A0=1", "nOE=1", "A0=0", "nOE=0"));
        Assert.Equal("1", rig.Set("nOE=1 A0=Z", "DIR=0 B0=1", "nOE=0").Read("A0"));
        Assert.NotNull(rig.Set("A0=0").Harm);
    }

    [Fact]
    public void Read_Latch_HoldsWhatStoodBeforeItClosed()
    {
        var rig = new Rig("D0 LE Q0", board => board.Model("U2", PartKind.Latch, "D0 LE Q0"));

        Assert.Equal("?1110?", Reads(rig, "Q0", "LE=0 D0=1", "LE=1", "LE=0", "D0=0", "LE=1", "LE=0 D0=1"));
    }

    [Fact]
    public void Read_FlipFlopsInARow_ShiftOnePlaceAtEachRisingEdge()
    {
        var rig = new Rig("D0 CLK nCLR Q0 Q1", board =>
            board.Model("U2", PartKind.FlipFlop, "D0 D1=Q0 CLK nCLR Q0 Q1")
        );

        Assert.Equal("00001010?1", Reads(rig, "Q0 Q1", "nCLR=0 CLK=0 D0=1", "nCLR=1", "CLK=1", "CLK=0", "CLK=1 D0=0"));
    }

    [Fact]
    public void Read_Decoder_MakesOneOutputActiveWhileEnabled()
    {
        var rig = new Rig("S0 S1 nE nY1 nY2", board => board.Model("U2", PartKind.Decoder, "S0 S1 nE nY0 nY1 nY2 nY3"));

        Assert.Equal("111?0110", Reads(rig, "nY1 nY2", "nE=1", "nE=0 S0=0", "S0=1 S1=0", "S0=0 S1=1"));
    }

    [Fact]
    public void Read_Multiplexer_PassesTheSelectedInput()
    {
        var rig = new Rig("S0 I0 I1 nE Y", board => board.Model("U2", PartKind.Multiplexer, "S0 I0 I1 nE Y"));

        Assert.Equal("1?010", Reads(rig, "Y", "nE=0 I0=1 I1=1", "I0=0", "S0=0", "S0=1", "nE=1"));
    }

    [Fact]
    public void Read_AnalogSwitch_JoinsOneWayAtATime()
    {
        var rig = new Rig("COM X0 X1 S0", board => board.Model("U2", PartKind.AnalogSwitch, "COM X0 X1 S0"));

        Assert.Equal("?01", Reads(rig, "COM", "X0=0 X1=1", "S0=0", "S0=1"));
        Assert.NotNull(rig.Set("COM=0").Harm);
    }

    [Theory]
    [InlineData(Polarity.N, "GND", "+3V3", "10")]
    [InlineData(Polarity.P, "+3V3", "GND", "10")]
    [InlineData(null, "GND", "+3V3", "10")]
    public void Read_TransistorWithALoad_Inverts(Polarity? polarity, string source, string load, string levels)
    {
        var rig = new Rig("G D", board =>
            board
                .Model("Q1", PartKind.Transistor, $"G D S={source}", new() { Polarity = polarity })
                .Part("R1", "1k", "D", load)
        );

        Assert.Equal(levels, Reads(rig, "D", "G=0", "G=1"));
        Assert.NotNull(rig.Set(source == "GND" ? "G=1 D=1" : "G=0 D=0").Harm);
    }

    private static string Reads(Rig rig, string nets, params string[] updates) =>
        string.Concat(updates.Select(update => rig.Set(update).Read(nets)));
}
