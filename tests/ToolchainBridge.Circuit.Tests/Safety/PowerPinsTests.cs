using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

/// <summary>
/// The nets have bland names, and every part is called quiet, so that only knowing the part can keep the test off.
/// </summary>
public sealed class PowerPinsTests
{
    private static Sketch Board(params string[] nets) =>
        new Sketch()
            .Device("U1", [.. nets.Select(net => $"B:{net}"), "B:FREE"])
            .Part("TP1", "", "FREE")
            .Role("*", PartRole.Quiet);

    private static void AssertLeftAlone(Sketch sketch, string code, params string[] nets)
    {
        var plan = sketch.Plan();

        Assert.Equal("01", plan.Driven("FREE"));
        Assert.All(nets, net => Assert.Equal(("", code), (plan.Driven(net), plan.On(net).Gap.Code)));
    }

    [Theory]
    [InlineData(PartKind.Regulator, "VIN=+3V3 GND=GND VOUT=+1V8 EN=N")]
    [InlineData(PartKind.LoadSwitch, "VIN=+3V3 GND=GND VOUT=SWITCHED EN=N")]
    [InlineData(PartKind.PowerDriver, "VCC=+3V3 GND=GND CTRL=N")]
    [InlineData(PartKind.Relay, "CTRL=N GND=GND")]
    [InlineData(PartKind.Optocoupler, "ANODE=N CATHODE=GND C=FAR E=GND")]
    public void Plan_PinThatSwitchesPower_IsLeftAlone(PartKind kind, string pins) =>
        AssertLeftAlone(Board("N").Model("U2", kind, pins), "hazard", "N");

    [Fact]
    public void Plan_OptocouplerBehindItsResistor_IsLeftAlone() =>
        AssertLeftAlone(
            Board("N").Part("R1", "330", "N", "A").Model("U2", PartKind.Optocoupler, "ANODE=A CATHODE=GND C=FAR E=GND"),
            "hazard",
            "N"
        );

    [Theory]
    [InlineData("100")]
    [InlineData("10k")]
    public void Plan_GateOfATransistorThatSwitchesAFan_IsLeftAlone(string series) =>
        AssertLeftAlone(
            Board("N")
                .Part("R1", series, "N", "G")
                .Model("Q1", PartKind.Transistor, "G=G D=FAN S=GND")
                .Part("J2", "", "FAN", "+12V"),
            "hazard",
            "N"
        );

    [Fact]
    public void Plan_GateOfATransistorThatSwitchesAnLed_IsDriven() =>
        Assert.Equal(
            "01",
            Board("N")
                .Model("Q1", PartKind.Transistor, "G=N D=K S=GND")
                .Model("D1", PartKind.Led, "ANODE=A CATHODE=K")
                .Part("R1", "330", "A", "+3V3")
                .Plan()
                .Driven("N")
        );

    [Fact]
    public void Plan_InputsOfAnUnknownPartThatDrivesAHalfBridge_AreLeftAlone() =>
        AssertLeftAlone(
            Board("H", "L")
                .Part("U2", "XYZ8302", "H:Input", "L:Input", "GH:Output", "GL:Output")
                .Model("Q1", PartKind.Transistor, "G=GH D=+24V S=PHASE")
                .Model("Q2", PartKind.Transistor, "G=GL D=PHASE S=GND"),
            "hazard",
            "H",
            "L"
        );

    [Fact]
    public void Plan_Crystal_IsNeitherDrivenOnRequestNorSuggested()
    {
        var sketch = new Sketch().Device("U1", "B:A", "B:B").Part("X1", "8MHz", "A", "B").Rule("A", NetRule.Drive);
        var plan = sketch.Plan();

        Assert.Equal(("", ""), (plan.Driven("A"), plan.Driven("B")));
        Assert.Equal("crystal", plan.On("B").Gap.Code);
        Assert.Empty(plan.Suggestions);
    }

    [Fact]
    public void Plan_LinkInAChipFootprint_LeadsOnToWhatIsBehindIt() =>
        AssertLeftAlone(
            Board("N")
                .Part("J2", "", "N", "FAR")
                .Change("J2", part => part with { Footprint = "Resistor_SMD:R_0603_1608Metric" })
                .Model("U2", PartKind.Regulator, "VIN=+3V3 GND=GND VOUT=+1V8 CTRL=FAR"),
            "hazard",
            "N"
        );

    [Fact]
    public void Plan_ResetThatIsAlsoACompliancePin_IsNeverDriven()
    {
        var plan = new Sketch().Device("U1", "C:N", "B:N").Model("U2", PartKind.Chip, "CTRL=N").Plan();

        Assert.Equal(("", "tap"), (plan.Driven("N"), plan.On("N").Gap.Code));
    }

    [Theory]
    [InlineData("TX_EN")]
    [InlineData("WR_DAC_DIN")]
    public void Plan_DataInputWhoseNetSoundsLikeAControl_IsDriven(string net) =>
        Assert.Equal(
            "01",
            new Sketch().Device("U1", $"B:{net}").Model("U2", PartKind.Chip, $"IN={net}").Plan().Driven(net)
        );
}
