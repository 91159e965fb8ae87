using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Parts.Recognition;

/// <summary>Recognition by reference letters, and by words in the value and footprint.</summary>
public sealed class HintTests
{
    [Theory]
    [InlineData("NT1", "", "", 2, PartKind.NetTie)]
    [InlineData("R1", "", "NetTie:NetTie-2_SMD_Pad0.5mm", 2, PartKind.NetTie)]
    [InlineData("JP1", "", "Jumper:SolderJumper-2_P1.3mm_Bridged_Pad1.0x1.5mm", 2, PartKind.NetTie)]
    [InlineData("JP1", "", "Jumper:SolderJumper-2_P1.3mm_Open_Pad1.0x1.5mm", 2, PartKind.Switch)]
    [InlineData("J5", "JNC", "Own:SMD-0603", 2, PartKind.Link)]
    [InlineData("J5", "", "Own:Header_1x02", 2, PartKind.Connector)]
    [InlineData("D1", "0", "Diode_SMD:D_SMA", 2, PartKind.Link)]
    [InlineData("C1", "0R", "Capacitor_SMD:C_0603", 2, PartKind.Link)]
    [InlineData("C1", "0.1uF", "Resistor_SMD:R_0603", 2, PartKind.Capacitor)]
    [InlineData("D1", "0603 GREEN", "LED_SMD:LED_0603", 2, PartKind.Led)]
    [InlineData("D1", "LED_ARGB", "", 4, PartKind.Led)]
    [InlineData("D1", "1N4148", "", 2, PartKind.Diode)]
    [InlineData("RA1", "15k", "Resistor_SMD:R_0603_1608Metric", 2, PartKind.Resistor)]
    [InlineData("TH1", "PTC 0.5A", "", 2, PartKind.Wire)]
    [InlineData("FU1", "", "", 2, PartKind.Wire)]
    [InlineData("PMOD1", "", "", 12, PartKind.Connector)]
    [InlineData("XS1", "SOCKET", "", 8, PartKind.Connector)]
    [InlineData("IDE0", "", "Connector_IDC:IDC-Header_2x20", 40, PartKind.Connector)]
    [InlineData("K1", "SERVO", "Own:pinhead-1X04", 4, PartKind.Connector)]
    [InlineData("K1", "", "", 5, PartKind.Relay)]
    [InlineData("Q1", "", "", 3, PartKind.Transistor)]
    [InlineData("VT1", "", "", 3, PartKind.Transistor)]
    [InlineData("T1", "Q_NMOS_GSD", "", 3, PartKind.Transistor)]
    [InlineData("U7", "Q_PNP_BEC", "", 3, PartKind.Transistor)]
    [InlineData("TR1", "", "Own:CommonMode_2012", 4, PartKind.Resistor)]
    [InlineData("T1", "1:1", "Own:Transformer_SMD", 4, PartKind.Resistor)]
    [InlineData("Q1", "8 MHz", "", 2, PartKind.Crystal)]
    [InlineData("PB1", "PTS645", "", 2, PartKind.Button)]
    [InlineData("S1", "", "Button_Switch_THT:SW_Slide_1P2T", 3, PartKind.Switch)]
    [InlineData("H1", "", "MountingHole:MountingHole_3.2mm_Pad", 1, PartKind.Mechanical)]
    [InlineData("B1", "PLATED_HOLE2.7", "", 1, PartKind.Mechanical)]
    [InlineData("FID1", "", "", 1, PartKind.Mechanical)]
    [InlineData("D&M", "logo", "", 0, PartKind.Mechanical)]
    [InlineData("PAD1", "", "TestPoint:TestPoint_Pad_D1.0mm", 1, PartKind.Connector)]
    [InlineData("1PIN", "P***", "1pin", 1, PartKind.Connector)]
    [InlineData("GT1", "", "Own:Tap", 1, PartKind.Connector)]
    public void Recognise_SureSigns_GiveTheKind(
        string reference,
        string value,
        string footprint,
        int pins,
        PartKind kind
    )
    {
        var part = Recognise(reference, value, footprint, pins);

        Assert.Equal((kind, Basis.Hint), (part.Kind, part.Basis));
    }

    [Theory]
    [InlineData("T1", 3, PartKind.Transistor)]
    [InlineData("RV1", 3, PartKind.Resistor)]
    [InlineData("S1", 4, PartKind.Switch)]
    public void Recognise_LettersWithOtherMeanings_GiveOnlyAGuess(string reference, int pins, PartKind kind)
    {
        var part = Recognise(reference, "", "", pins);

        Assert.Equal((kind, Basis.Guess, true), (part.Kind, part.Basis, part.IsUnknown));
    }

    [Theory]
    [InlineData("U7", "Package_SO:SOIC-8", "A")]
    [InlineData("AE1", "TestPoint:TestPoint_Pad_D1.0mm", "A")]
    [InlineData("M1", "", "A")]
    [InlineData("M1", "Own:Module", "A:Output")]
    public void Recognise_OnePinThatMayBeMoreThanAPad_StaysUnknown(string reference, string footprint, string pin) =>
        Assert.True(new Sketch().Part(reference, "", pin).Footprint(reference, footprint).Parts()[reference].IsUnknown);

    [Fact]
    public void Plan_LonePadOnANet_DoesNotBlockIt()
    {
        var plan = new Sketch()
            .Device("U1", "B:A", "B:A")
            .Part("PAD1", "", "A:Passive")
            .Footprint("PAD1", "TestPoint_Pad")
            .Plan();

        Assert.Equal("01", plan.Driven("A"));
        Assert.Empty(plan.UnknownParts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Wiring_BridgedJumper_JoinsItsBridgedPadsFittedOrNot(bool isDnp)
    {
        var wiring = Joined("JP1", "", "Jumper:SolderJumper-3_P1.3mm_Bridged12_Pad1.0x1.5mm", "A", "B", "C")
            .Change("JP1", part => part with { IsDnp = isDnp })
            .Prepare()
            .Circuit.Wiring;

        Assert.Same(wiring.NodeOf("A"), wiring.NodeOf("B"));
        Assert.NotSame(wiring.NodeOf("A"), wiring.NodeOf("C"));
    }

    [Theory]
    [InlineData("J5", PartRole.Fitted, true)]
    [InlineData("J5", PartRole.Unfitted, false)]
    [InlineData("C5", PartRole.Fitted, true)]
    [InlineData("D5", PartRole.Fitted, true)]
    public void Wiring_ZeroOhmLink_JoinsItsNetsWhenFitted(string reference, PartRole role, bool joins)
    {
        var wiring = Joined(reference, "0R", "Own:SMD-0603", "A", "B").Role(reference, role).Prepare().Circuit.Wiring;

        Assert.Equal(joins, wiring.NodeOf("A") == wiring.NodeOf("B"));
    }

    [Fact]
    public void Plan_TransformerBetweenScanPins_IsNeverDrivenFromBothEnds()
    {
        var sketch = Joined(
            "T1",
            "",
            "Own:Transformer",
            "A:Passive",
            "B:Passive",
            "X:Passive",
            "Y:Passive",
            "Z:Passive"
        );

        var (known, unknown) = (sketch.Plan(), sketch.Declare("T1", "none").Plan());

        Assert.Contains("", new[] { known.Driven("A"), known.Driven("B") });
        Assert.Equal(("01", "01"), (unknown.Driven("A"), unknown.Driven("B")));
    }

    private static Sketch Joined(string reference, string value, string footprint, params string[] pins) =>
        new Sketch().Device("U1", "B:A", "B:B", "B:C").Part(reference, value, pins).Footprint(reference, footprint);

    private static RecognisedPart Recognise(string reference, string value, string footprint, int pins) =>
        new Sketch().Package(reference, value, pins).Footprint(reference, footprint).Parts()[reference];
}
