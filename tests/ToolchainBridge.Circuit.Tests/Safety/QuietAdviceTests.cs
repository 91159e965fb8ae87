using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

/// <summary>
/// Calling a part quiet must not be advised, and must not work, where that would set the test against a live output.
/// </summary>
public sealed class QuietAdviceTests
{
    private static Sketch Scanning() => new Sketch().Device("U1", "B:N");

    [Theory]
    [InlineData("IO=N")]
    [InlineData("OD=N")]
    public void Plan_ModelledOutputWithNoSelect_IsNotSuggestedAsQuiet(string pins)
    {
        var plan = Scanning().Model("U2", PartKind.Chip, pins).Plan();

        Assert.Equal(("", "other-driver"), (plan.Driven("N"), plan.On("N").Gap.Code));
        Assert.Empty(plan.Suggestions);
        Assert.Null(plan.On("N").Gap.Remedy);
    }

    [Theory]
    [InlineData("Bidirectional", false)]
    [InlineData("Unknown", true)]
    public void Plan_UnknownPart_IsSuggestedWithACautionIfUntyped(string type, bool isCautioned)
    {
        var plan = Scanning().Part("U2", "ZQ9000", $"N:{type}", "GND").Plan();

        Assert.Equal(["U2"], Assert.Single(plan.Suggestions).Names);
        Assert.Equal(isCautioned, plan.On("N").Gap.Remedy.Contains("data sheet", StringComparison.Ordinal));
    }

    [Fact]
    public void Plan_ExportWithNoValues_AsksForABillOfMaterials()
    {
        var sketch = Scanning().Change("U1", part => part with { Value = "" }).Part("U2", "", "N", "GND");
        var devices = new Dictionary<string, DeviceSettings> { ["U1"] = new() { Bsdl = new(sketch.Files[0].File) } };

        var plan = sketch.With(scan => scan with { Devices = devices }).Plan();

        Assert.Empty(plan.Suggestions);
        Assert.Contains("bill of materials", plan.On("N").Gap.Remedy);
    }

    [Theory]
    [InlineData("ADDRESS", false)]
    [InlineData("ELSEWHERE", true)]
    public void Plan_BufferEnabledByUnknownLogic_IsSuggestedOnlyIfTheTestCannotReachThatLogic(
        string input,
        bool isSuggested
    )
    {
        var plan = new Sketch()
            .Device("U1", "B:N", "B:ADDRESS")
            .Model("U2", PartKind.Buffer, "A0=GND Y0=N nOE=GATE")
            .Part("U3", "GAL16V8", $"{input}:Input", "GATE:Output")
            .Plan();

        Assert.Equal(isSuggested, plan.Suggestions.Any(suggestion => suggestion.Names.Contains("U2")));
    }

    [Theory]
    [InlineData("Unknown:OUT", "")]
    [InlineData("Passive:VOUT", "")]
    [InlineData("Unknown:Q", "")]
    [InlineData("Unknown:2Y", "")]
    [InlineData("Unknown:CLKOUT", "")]
    [InlineData("Unknown:PB0", "01")]
    [InlineData("Bidirectional:OUT", "01")]
    public void Plan_QuietPart_StillDrivesAnUntypedPinThatIsNamedAsAnOutput(string pin, string driven) =>
        Assert.Equal(
            driven,
            Scanning().Part("U2", "ZQ9000", $"N:{pin}", "GND").Role("U2", PartRole.Quiet).Plan().Driven("N")
        );

    [Theory]
    [InlineData("Q0", "01")]
    [InlineData("CLKOUT", "")]
    public void Plan_QuietPartThatIsDeselected_DrivesOnlyItsClockOutput(string name, string driven)
    {
        var sketch = Scanning()
            .Part("U2", "ZQ9000", $"N:Unknown:{name}", "+3V3:Unknown:~{CS}")
            .Role("U2", PartRole.Quiet);

        Assert.Equal(driven, sketch.Plan().Driven("N"));
    }

    [Theory]
    [InlineData("osc", "", "GND", "N", "+3V3")]
    [InlineData("SN65LVDS32D", "A", "B", "N", "+3V3", "", "", "", "GND", "", "", "", "GND", "", "", "", "+3V3")]
    [InlineData("FT230XS", "N", "", "+3V3", "", "GND", "", "", "", "", "", "", "+5V", "GND", "", "", "")]
    public void Plan_CommonPartWithNoPinNames_IsNotSilencedByAPattern(string value, params string[] nets)
    {
        var plan = Scanning().Part("U2", value, nets).Role("*", PartRole.Quiet).Plan();

        Assert.Equal("", plan.Driven("N"));
        Assert.Empty(plan.Suggestions);
    }

    [Fact]
    public void Plan_UlpiPhy_KeepsItsDataBusAndIsNotSuggestedForItsOtherPins()
    {
        string[] pins =
        [
            "N:Bidirectional:DATA0",
            "A:Bidirectional:DATA7",
            "B:Output:DIR",
            "C:Output:NXT",
            "D:Input:STP",
        ];
        var sketch = new Sketch().Device("U1", "B:N", "B:DP").Part("U2", "ZQ9000", [.. pins, "DP:Bidirectional:D+"]);

        Assert.Empty(sketch.Plan().Suggestions);
        Assert.Equal("", sketch.Role("*", PartRole.Quiet).Plan().Driven("N"));
    }
}
