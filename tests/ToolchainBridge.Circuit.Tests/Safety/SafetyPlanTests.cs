using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class SafetyPlanTests
{
    private static Sketch On(string net) => new Sketch().Device("U1", $"B:{net}").Part("TP1", "", net);

    [Theory]
    [InlineData("Input", true, true)]
    [InlineData("Passive", true, true)]
    [InlineData("Unknown", false, true)]
    [InlineData("Bidirectional", false, true)]
    [InlineData("ThreeState", false, true)]
    [InlineData("OpenCollector", false, true)]
    [InlineData("Output", false, false)]
    public void Plan_PinOfAnotherPart_BarsTheNetByItsType(string type, bool whenActive, bool whenQuiet)
    {
        var sketch = On("N").Part("U9", "", $"N:{type}");

        Assert.Equal(whenActive, sketch.Plan().Driven("N") == "01");
        Assert.Equal(whenQuiet, sketch.Role("U?", PartRole.Quiet).Plan().Driven("N") == "01");
        Assert.Equal(whenActive, sketch.Role("U9", PartRole.Active).Plan().Driven("N") == "01");
    }

    [Fact]
    public void Plan_OutputOnAConnectorOrAnUnfittedPart_DoesNotBar() =>
        Assert.Equal(
            "01",
            On("N")
                .Part("J9", "", "N:Output")
                .Part("CON1", "", "N")
                .Part("U9", "", "N:Output")
                .Change("U9", part => part with { IsDnp = true })
                .Plan()
                .Driven("N")
        );

    [Theory]
    [InlineData("20", "")]
    [InlineData("0R", "")]
    [InlineData("0402 Resistor", "")]
    [InlineData("49.9", "01")]
    public void Plan_ResistorToASupply_BarsOnlyWhenItMayBeATie(string value, string driven) =>
        Assert.Equal(driven, On("N").Part("R1", value, "N", "VTT").Plan().Driven("N"));

    [Theory]
    [InlineData("~{RESET}")]
    [InlineData("/cpu/nRST")]
    [InlineData("PWR_LED")]
    [InlineData("3V3_EN")]
    [InlineData("WDI")]
    [InlineData("UART_RX_HV")]
    [InlineData("WD_KICK")]
    [InlineData("PMIC_ON")]
    [InlineData("FPGA_PROG_B")]
    [InlineData("BOOT0")]
    public void Plan_NetThatLooksDangerous_IsLeftAloneUntilTheUserSaysDrive(string net)
    {
        Assert.Equal("hazard", On(net).Plan().On(net).Gap.Code);
        Assert.Equal("", On(net).Plan().Driven(net));
        Assert.Equal("01", On(net).Rule(net, NetRule.Drive).Plan().Driven(net));
    }

    [Theory]
    [InlineData("RAM_WD12")]
    [InlineData("BURST")]
    [InlineData("PRESENT")]
    [InlineData("BOOT_SPI_SCK")]
    [InlineData("/Power Supply/LED")]
    public void Plan_NetThatOnlyResemblesADangerousOne_IsDriven(string net) =>
        Assert.Equal("01", On(net).Plan().Driven(net));

    [Fact]
    public void Plan_DangerBehindAPinNameDiodeOrTransistor_IsFound()
    {
        var plan = new Sketch()
            .Device("U1", "B:A", "B:B", "B:C")
            .Part("U9", "", "A:Input:~{MR}", "~{RST}:Input")
            .Part("D1", "", "B", "~{RST}")
            .Part("R1", "10k", "C", "GATE")
            .Part("Q1", "", "GATE:Input:G", "+5V:Passive:S", "+5V_SW:Passive:D")
            .Plan();

        Assert.All("ABC", net => Assert.Equal("hazard", plan.On($"{net}").Gap.Code));
    }

    [Theory]
    [InlineData("RAM_VREF")]
    [InlineData("TCK")]
    [InlineData("NEEDS_HIGH")]
    public void Plan_SupplyTapOrComplianceNet_IsNotDrivenEvenOnRequest(string net)
    {
        var plan = new Sketch().Device("U1", $"B:{net}", "C:NEEDS_HIGH", "B:X", "B:Y").Rule(net, NetRule.Drive).Plan();

        Assert.Equal("", plan.Driven(net));
        Assert.Equal(net, plan.Finding("scan.rule-refused").Net);
        Assert.Contains("Hold IO1 (U1.10, net NEEDS_HIGH) high.", plan.Chains[0].FixtureNotes);
    }

    [Fact]
    public void Plan_LoadsThatCouldFightADriver_AreLeftOut()
    {
        var plan = new Sketch()
            .Device("U1", "B:DIP", "B:BUTTON", "B:LAMP", "B:FILTER", "B:DRAIN")
            .Part("SW1", "SW_DIP_x01", "DIP", "GND")
            .Part("SW2", "SW_Push", "BUTTON", "GND")
            .Part("D1", "LED", "GND:Passive:K", "LAMP:Passive:A")
            .Part("C1", "10uF", "FILTER", "GND")
            .Part("Q1", "", "X:Input:G", "GND:Passive:S", "DRAIN:Passive:D")
            .Plan();

        Assert.Equal(
            ["switch", "one-scan-pin", "diode", "capacitor", "other-driver"],
            new[] { "DIP", "BUTTON", "LAMP", "FILTER", "DRAIN" }.Select(net => plan.On(net).Gap.Code)
        );
    }

    [Fact]
    public void Plan_QuietByPattern_DoesNotCoverPartsThatEvidentlyDrive()
    {
        var plan = new Sketch()
            .Device("U1", "B:CLK", "B:Q0")
            .Part("Y1", "25MHz", "", "GND", "CLK", "+3V3")
            .Part("U9", "74HC373", "GND:Input:OE", "Q0:ThreeState")
            .Role("*", PartRole.Quiet)
            .Plan();

        Assert.Equal(("", ""), (plan.Driven("CLK"), plan.Driven("Q0")));
    }

    [Theory]
    [InlineData("Y1", "+3V3:Input:EN", "N:ThreeState:OUT", "+3V3:PowerIn")]
    [InlineData("U9", "GND:Input:~{CE}", "GND:Input:~{OE}", "N:Bidirectional:D0")]
    [InlineData("U9", "GND:Input:~{OE}", "+3V3:Input:DIR", "N:ThreeState:B0")]
    [InlineData("Q1", "G:Input:G", "GND:Passive:S", "N:Passive:D")]
    public void Plan_QuietByPattern_DoesNotCoverAnOutputThatIsWiredOn(string part, params string[] pins) =>
        Assert.Equal("", On("N").Part(part, "", pins).Role("*", PartRole.Quiet).Plan().Driven("N"));

    [Fact]
    public void Plan_InputSideOfATiedTransceiver_IsDriven() =>
        Assert.Equal(
            "01",
            On("N")
                .Part("U9", "", "GND:Input:~{OE}", "+3V3:Input:DIR", "N:ThreeState:A0")
                .Role("*", PartRole.Quiet)
                .Plan()
                .Driven("N")
        );

    [Theory]
    [InlineData("STRAP:Input:~{OE}", "GND:Input:DIR")]
    [InlineData("GND:Input:~{OE}", "STRAP:Input:DIR")]
    public void Plan_TransceiversControlWithALinkToEachSupply_MayTurnItsOutputOn(string enable, string direction)
    {
        var sketch = On("N")
            .Part("U9", "", enable, direction, "N:ThreeState:A0")
            .Role("*", PartRole.Quiet)
            .Part("R1", "0", "STRAP", "+3V3");

        Assert.Equal("01", sketch.Plan().Driven("N"));
        Assert.Equal("", sketch.Part("R2", "0", "STRAP", "GND").Plan().Driven("N"));
    }

    [Fact]
    public void Plan_ReferenceKnownOnlyByItsPin_IsASupply() =>
        Assert.Equal("supply", On("N").Part("U9", "DDR", "N:Input:VREFDQ").Plan().On("N").Gap.Code);

    [Fact]
    public void Plan_QuietPart_IsStatedForTheFixture() =>
        Assert.Contains(
            "Keep U9 from driving",
            On("N").Part("U9", "", "N").Role("U9", PartRole.Quiet).Plan().Chains[0].FixtureNotes.Single()
        );

    [Fact]
    public void Plan_PatternThatFitsNoPart_IsWarnedOf() =>
        Assert.Equal("scan.parts.IC*", On("N").Role("IC*", PartRole.Quiet).Plan().Finding("scan.idle-pattern").Setting);

    [Fact]
    public void Plan_PinOnASupply_IsComparedButEarnsTheSupplyNoCoverage()
    {
        var plan = new Sketch().Device("U1", "I:GND").Plan();

        Assert.Equal(("0", false), (plan.Expected("GND"), plan.On("GND").StuckHigh));
    }

    [Fact]
    public void Plan_SpareLineOfTheJtagHeader_IsLeftAlone() =>
        Assert.Equal("", On("SPARE").Part("J2", "", "TCK", "SPARE").Plan().Driven("SPARE"));

    [Theory]
    [InlineData(NetRule.Low, "0")]
    [InlineData(NetRule.High, "1")]
    [InlineData(NetRule.Leave, "")]
    public void Plan_RuleByShortName_IsFollowed(NetRule rule, string driven) =>
        Assert.Equal(driven, On("/bus/A{slash}B").Rule("a/b", rule).Plan().Driven("/bus/A{slash}B"));

    [Fact]
    public void Plan_SettingsNameWhatIsNotThere_ReportsEveryOne()
    {
        var error = Assert.Throws<InputException>(
            On("~{RESET}").Rule("RESE", NetRule.Low).Role("U77", PartRole.Active).Plan
        );

        Assert.Equal(["scan.parts.U77", "scan.nets.RESE"], error.Findings.Select(finding => finding.Setting));
        Assert.Equal("Did you mean \"~{RESET}\"?", error.Findings[1].Remedy);
    }
}
