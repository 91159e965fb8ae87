using static ToolchainBridge.Scan.Tests.Plugs.PlugSketches;

namespace ToolchainBridge.Scan.Tests.Plugs;

public sealed class VoltageTests
{
    [Theory]
    [InlineData("+3V3", "+1V8", "IO_L1P_2", "1.8 V")]
    [InlineData("+3V3", "VCCO_FMC", "IO_L1P_2", "VCCO_FMC")]
    [InlineData("+3V3", "2V5_3V3", "IO_L1P_2", "2V5_3V3")]
    [InlineData("+3V3", "+1V8", "IO_L1P_1", "")]
    [InlineData("+3V3", "VCC_3.3V", "IO_L1P_1", "3.3 V")]
    public void Design_BanksNamedByTheSymbol_PairsWithinOneVoltage(
        string firstRail,
        string secondRail,
        string firstPin,
        string voltage
    )
    {
        var plug = TwoPins().Banks(firstRail, secondRail).PinNames(firstPin, "IO_L2P_2").Plug();

        Assert.Equal(voltage, string.Concat(plug.Wires.Select(wire => wire.Voltage)));
    }

    [Fact]
    public void Design_UnknownBanks_PairsOnlyOnTheUsersWord()
    {
        var sketch = TwoPins().Banks("+3V3", "+1V8");

        Assert.Equal("unknown-voltage", sketch.Plug().WhyNot("J2.1"));
        Assert.Contains("--assume-one-voltage", Assert.Single(sketch.Plug().Findings).Remedy);
        Assert.Equal(["J2.1 J2.4"], sketch.Plug(assumeOneVoltage: true).Pairs());
    }

    [Fact]
    public void Design_UsersWord_DoesNotJoinVoltagesKnownToDiffer() =>
        Assert.Empty(
            TwoPins().Banks("+3V3", "+1V8").PinNames("IO_L1P_1", "IO_L2P_2").Plug(assumeOneVoltage: true).Wires
        );

    [Fact]
    public void Design_RailBehindALink_HasThatVoltageUnlessASecondLinkContradictsIt()
    {
        var sketch = TwoPins().Banks("+3V3", "VCCO_B").Part("R1", "0", "+3V3", "VCCO_B");

        Assert.Equal("3.3 V", Assert.Single(sketch.Plug().Wires).Voltage);
        Assert.Empty(sketch.Part("R2", "0", "+2V5", "VCCO_B").Plug().Wires);
    }

    [Fact]
    public void Design_MicrocontrollerWithASecondIoSupply_DoesNotTakeThatForAllPins() =>
        Assert.Empty(TwoPins().RenamePorts(("VCC(1)", "VDD"), ("VCC(2)", "VDDIO2")).Rails("+3V3", "+1V8").Plug().Wires);
}
