using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

/// <summary>Nets that no other part drives, and that a test must still not toggle.</summary>
public sealed class HazardTests
{
    private static Sketch Scanning(string net) => new Sketch().Device("U1", $"B:{net}");

    private static Sketch WithRegulator(Sketch sketch) =>
        sketch.Model("U2", PartKind.Regulator, "VIN=+5V GND=GND VOUT=+3V3");

    [Theory]
    [InlineData("PTT", "")]
    [InlineData("PA_BIAS", "")]
    [InlineData("RELAY2", "")]
    [InlineData("CODEC_MODE", "")]
    [InlineData("MODEM_TX", "01")]
    [InlineData("PA3", "01")]
    public void Plan_NetNamedForALoadOrAMode_IsLeftAlone(string net, string driven) =>
        Assert.Equal(driven, Scanning(net).Part("U2", "ZQ9000", $"{net}:Input", "GND").Plan().Driven(net));

    [Theory]
    [InlineData("RADIO_EN", "")]
    [InlineData("ADC_nCS", "1")]
    [InlineData("ADC_DIN", "01")]
    public void Plan_ControlThatIsNamedBeforeItsSeriesResistor_IsStillAControl(string net, string driven) =>
        Assert.Equal(
            driven,
            Scanning(net).Part("R1", "33", net, "N$1").Part("U2", "ZQ9000", "N$1:Input", "GND").Plan().Driven(net)
        );

    [Fact]
    public void Plan_DacThatTunesAnOscillator_IsNotTakenToWriteToIt()
    {
        var sketch = Scanning("WR_DAC_DIN")
            .Part("U2", "ZQ9000", "WR_DAC_DIN:Input:DIN", "WR_DAC_OUT:Output:VOUT")
            .Part("Y1", "20MHz", "WR_DAC_OUT:Input:VC", "GND", "CLOCK:Output:OUT", "+3V3");

        Assert.Equal("01", sketch.Plan().Driven("WR_DAC_DIN"));
    }

    [Theory]
    [InlineData("USB_B_Micro", "+5V", "")]
    [InlineData("USB_B_Micro", "VBUS", "01")]
    [InlineData("USB_A", "+5V", "01")]
    [InlineData("Header", "+5V", "01")]
    public void Plan_UsbDataLine_IsLeftAloneIfTheCableCanPowerTheBoard(
        string connector,
        string supply,
        string driven
    ) =>
        Assert.Equal(
            driven,
            WithRegulator(Scanning("DP")).Part("J2", connector, supply, "DP", "GND").Plan().Driven("DP")
        );

    [Fact]
    public void Plan_UsbPowerThroughADiode_LeavesTheDataLineAloneUntilItHasARule()
    {
        var sketch = WithRegulator(Scanning("DP"))
            .Part("J2", "USB_C", "VBUS", "DP", "GND")
            .Part("D1", "B5819", "VBUS", "+5V");

        Assert.Equal("hazard", sketch.Plan().On("DP").Gap.Code);
        Assert.Equal("01", sketch.Rule("DP", NetRule.Drive).Plan().Driven("DP"));
    }

    [Theory]
    [InlineData("+1V8", "0", "")]
    [InlineData("+1V8", "470", "01")]
    [InlineData("+3V0", "0", "01")]
    public void Plan_ScanPinsOfTwoVoltages_AreDrivenOnlyIfTheLowerOneIsSafe(string rail, string ohms, string driven)
    {
        var sketch = Scanning("A")
            .Device("U2", "I:B")
            .Rewire("U2", 5, rail)
            .Rewire("U2", 6, rail)
            .Part("R1", ohms, "A", "B");
        var plan = sketch.Plan();

        Assert.Equal(driven, plan.Driven("A"));
        Assert.Equal(driven == "", plan.On("A").Gap?.Code == "overvoltage");
    }

    [Theory]
    [InlineData("N", "+1V8", "")]
    [InlineData("nCS", "+1V8", "")]
    [InlineData("N", "+3V3", "01")]
    [InlineData("nCS", "+3V3", "1")]
    public void Plan_PullUpToAChipsLowerSupply_IsNeverDrivenHigh(string net, string rail, string driven)
    {
        var sketch = Scanning(net).Part("U2", "ZQ9000", $"{net}:Input", $"{rail}:PowerIn").Part("R1", "4k7", net, rail);

        Assert.Equal(driven, sketch.Plan().Driven(net));
    }

    [Fact]
    public void Plan_I2cPartOnALowerSupply_IsStillTested()
    {
        var plan = new Sketch()
            .Device("U1", "B:SCL", "B:SDA")
            .Model("U2", PartKind.I2c, "VCC=+1V8 GND=GND SCL SDA", new PartFacts { Address = "50" })
            .Part("R1", "2k2", "SCL", "+1V8")
            .Part("R2", "2k2", "SDA", "+1V8")
            .Plan();

        Assert.Equal("", plan.Driven("SDA"));
        Assert.Contains(plan.Joints, joint => joint.IsProved);
    }
}
