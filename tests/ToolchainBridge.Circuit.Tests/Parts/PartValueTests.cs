using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Tests.Parts;

public sealed class PartValueTests
{
    [Theory]
    [InlineData("470", 470)]
    [InlineData("0", 0)]
    [InlineData("0R", 0)]
    [InlineData("R47", 0.47)]
    [InlineData("2R2", 2.2)]
    [InlineData("33E", 33)]
    [InlineData("4k7", 4700)]
    [InlineData("4,7K", 4700)]
    [InlineData("4.7 kΩ 1%", 4700)]
    [InlineData("100 1%", 100)]
    [InlineData("100 1/4W", 100)]
    [InlineData("10K/0402", 10_000)]
    [InlineData("2.2M", 2.2e6)]
    [InlineData("20 mR", 0.02)]
    [InlineData("RES 0402 22 ohm", 22)]
    [InlineData("R_10k_0603", 10_000)]
    [InlineData("330R/470R", 330)]
    public void Ohms_StatedValue_IsRead(string value, double ohms) =>
        Assert.Equal(ohms, PartValue.Ohms(value).Value, 1e-6);

    [Theory]
    [InlineData("")]
    [InlineData("R")]
    [InlineData("R0603")]
    [InlineData("0402 Resistor 5%")]
    [InlineData("1206")]
    [InlineData("RC0402FR-0710KL")]
    [InlineData("5%")]
    public void Ohms_NoValue_IsNull(string value) => Assert.Null(PartValue.Ohms(value));

    [Theory]
    [InlineData("100nF", 1e-7)]
    [InlineData("0.1 uF", 1e-7)]
    [InlineData(".1uF", 1e-7)]
    [InlineData("4u7 16V", 4.7e-6)]
    [InlineData("220µF", 220e-6)]
    [InlineData("22p", 22e-12)]
    public void Farads_StatedValue_IsRead(string value, double farads) =>
        Assert.Equal(1, PartValue.Farads(value).Value / farads, 1e-9);
}
