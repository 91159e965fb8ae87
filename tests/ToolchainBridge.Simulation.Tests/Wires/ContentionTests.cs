using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Simulation.Tests.Wires;

public sealed class ContentionTests
{
    [Fact]
    public void Set_ScanPinsAgainstEachOther_StopsAndNamesThePins()
    {
        var rig = new Rig("A B", board => board.Part("NT1", "", "A", "B"));

        Assert.Null(rig.Set("A=1 B=1", "A=0 B=0").Harm);
        Assert.Equal("Contention: U1.9 drives a high onto A, while U1.10 drives a low on B.", rig.Set("A=1").Harm);
        Assert.Equal(("simulate.contention", "A"), (rig.Board.Harm.Code, rig.Board.Harm.Net));
    }

    [Theory]
    [InlineData("R1", "1k", "B", true)]
    [InlineData("R1", "1k2", "B", false)]
    [InlineData("R1", "20", "GND", true)]
    [InlineData("R1", "22", "GND", false)]
    [InlineData("R1", "0", "+3V3", false)]
    [InlineData("R1", "0R DNP", "GND", true)]
    [InlineData("R1", "DNP", "GND", false)]
    [InlineData("R1", "", "GND", true)]
    [InlineData("C1", "1n", "GND", false)]
    [InlineData("SW1", "", "GND", true)]
    [InlineData("SW1", "push", "GND", false)]
    [InlineData("LED1", "", "GND", true)]
    [InlineData("D1", "", "GND", false)]
    public void Set_HighThroughAPartToALow_StopsIfItMayConductEnough(
        string part,
        string value,
        string far,
        bool stops
    ) =>
        Assert.Equal(stops, new Rig("A B", board => board.Part(part, value, "A", far)).Set("A=1 B=0").Harm is not null);

    [Fact]
    public void Set_AcrossAJumperOnANetThatTheUserWantsDriven_TakesItAsOpen() =>
        Assert.Equal(
            "1",
            new Rig("A", board => board.Part("SW1", "", "A", "GND").Rule("a", NetRule.Drive)).Set("A=1").Read("A")
        );

    [Theory]
    [InlineData("Input", null, false)]
    [InlineData("Passive", null, false)]
    [InlineData("Unknown", null, true)]
    [InlineData("Unknown", PartRole.Quiet, false)]
    [InlineData("OpenCollector", null, true)]
    [InlineData("ThreeState", PartRole.Quiet, false)]
    [InlineData("Output", PartRole.Quiet, true)]
    [InlineData("Output", PartRole.Unfitted, false)]
    public void Set_OnAPinOfAnUnknownPart_GoesByItsTypeAndTheSettings(string type, PartRole? role, bool stops)
    {
        var rig = new Rig("A", board => board.Part("U2", "", $"A:{type}").Role("U2", role ?? PartRole.Active));

        Assert.Equal(stops, rig.Set("A=1").Harm is not null);
    }

    [Theory]
    [InlineData("J2", true)]
    [InlineData("*", false)]
    public void Set_OnAConnector_StopsIfItIsCalledActive(string name, bool stops) =>
        Assert.Equal(
            stops,
            new Rig("A", board => board.Part("J2", "", "A:Passive").Role(name, PartRole.Active)).Set("A=0").Harm
                is not null
        );

    [Fact]
    public void Set_QuietPartThatTheTestSelects_Stops()
    {
        var rig = new Rig("D S", board =>
            board.Part("U2", "", "D:ThreeState", "S:Input:~{OE}").Role("*", PartRole.Quiet)
        );

        Assert.Null(rig.Set("D=1", "S=1").Harm);
        Assert.Contains("U2.1", rig.Set("S=0").Harm);
    }

    [Theory]
    [InlineData("*", true)]
    [InlineData("U2", false)]
    public void Set_DataOfAMemoryWhoseSelectFloats_StopsUnlessItIsQuietByName(string name, bool stops)
    {
        var rig = new Rig("D0", board =>
            board.Model("U2", PartKind.Sram, "A0 D0 nCE nOE nWE").Role(name, PartRole.Quiet)
        );

        Assert.Equal(stops, rig.Set("D0=1").Harm is not null);
    }

    [Fact]
    public void Set_TwoPartsOnAtOnce_StopsOnlyOnceTheTestSelectsThem()
    {
        var rig = new Rig("S T", board =>
            board.Model("U2", PartKind.ParallelRom, "D0 nCE=S").Model("U3", PartKind.ParallelRom, "D0 nCE=T")
        );

        Assert.Null(rig.Set("", "S=1 T=1", "S=0", "S=1 T=0").Harm);
        Assert.Equal("Contention: U2.1 drives D0, while U3.1 drives either level.", rig.Set("S=0").Harm);
    }

    [Fact]
    public void Set_WriteEnableOfAMemoryThatStrapsSelect_DoesNotCountAsTurningItOn() =>
        Assert.Null(
            new Rig("nWE", board => board.Model("U2", PartKind.Sram, "D0 nCE=GND nWE").Part("U3", "", "D0"))
                .Set("nWE=1")
                .Harm
        );

    [Fact]
    public void Set_InputOfAnOpenDrainWhoseOutputTheTestHoldsHigh_Stops()
    {
        var rig = new Rig("A0 nY0", board => board.Model("U2", PartKind.Buffer, "A0 nY0", new() { OpenDrain = true }));

        Assert.Null(rig.Set("A0=1 nY0=0", "A0=0 nY0=1").Harm);
        Assert.NotNull(rig.Set("A0=1").Harm);
    }

    [Fact]
    public void Set_OnAnOscillatorThatAPatternCallsQuiet_Stops() =>
        Assert.NotNull(
            new Rig("A", board => board.Part("X1", "25MHz", "", "GND", "A", "+3V3").Role("*", PartRole.Quiet))
                .Set("A=0")
                .Harm
        );

    [Theory]
    [InlineData("TCK")]
    [InlineData("U1_TDO")]
    [InlineData("GND")]
    public void Set_OnTheChainsOwnWiresOrASupply_Stops(string net) =>
        Assert.NotNull(new Rig(net, _ => { }).Set($"{net}=1").Harm);

    [Fact]
    public void Set_TerminatedPairAtOppositeLevels_DoesNotStop() =>
        Assert.Equal(
            "10",
            new Rig("CLK nCLK", board => board.Model("U2", PartKind.Ddr3, "CLK nCLK").Part("R1", "100", "CLK", "nCLK"))
                .Set("CLK=1 nCLK=0")
                .Read("CLK nCLK")
        );
}
