using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Tests.Names;

public sealed class SupplyNamesTests
{
    [Theory]
    [InlineData("GND")]
    [InlineData("/Backplane Connector/AGND")]
    [InlineData("/Clocks / buffers/2V5")]
    [InlineData("+3.3V")]
    [InlineData("-12V")]
    [InlineData("P3V3")]
    [InlineData("V1P8")]
    [InlineData("FPGA_VCCINT_1V0")]
    [InlineData("RAM_VREF")]
    [InlineData("vdd_io")]
    public void IsSupply_Rail_IsTrue(string net) =>
        Assert.True(SupplyNames.IsSupply(SignalName.Leaf(net), hasCapacitor: false));

    [Theory]
    [InlineData("0", true)]
    [InlineData("/keypad/0", false)]
    [InlineData("Net-(U1-GND)", false)]
    public void OfNet_Zero_IsTheGroundUnlessItIsALabelOnASheet(string net, bool isGround) =>
        Assert.Equal(isGround, SupplyNames.IsGround(SupplyNames.OfNet(net)));

    [Theory]
    [InlineData("SCL_3V3")]
    [InlineData("3V3_EN")]
    [InlineData("VBUS_DET")]
    [InlineData("VSYNC")]
    [InlineData("AUDIO_V1")]
    [InlineData("/3V3 side/D0")]
    public void IsSupply_Signal_IsFalse(string net) =>
        Assert.False(SupplyNames.IsSupply(SignalName.Leaf(net), hasCapacitor: false));
}
