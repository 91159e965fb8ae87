using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Scan.Tests.Tests.Parts.PartBoards;

namespace ToolchainBridge.Scan.Tests.Tests.Parts;

public sealed class SerialTestTests
{
    private const string SpiPins = "nCS SCK SI SO";

    private static Sketch I2c(string straps, PartFacts facts, string pullUp = "4k7") =>
        Scanning("SCL SDA")
            .Model("U2", PartKind.I2c, $"SCL SDA {straps}", facts)
            .Part("R1", pullUp, "SCL", "+3V3")
            .Part("R2", pullUp, "SDA", "+3V3");

    [Theory]
    [InlineData(true, "5Ah")]
    [InlineData(false, "9Fh")]
    public void Plan_SpiFlash_PrefersTheSignatureThatASecondSourceGives(bool hasSfdp, string command)
    {
        var plan = Alone(PartKind.SpiFlash, SpiPins, new PartFacts { JedecId = "EF4016", Sfdp = hasSfdp }).Plan();

        Assert.Contains(command, plan.Test("spi-flash-U2").Notes[0]);
        Assert.Equal("", plan.Unproved("U2"));
    }

    [Fact]
    public void Plan_SpiFlashWithNoIdentifier_IsRefused() =>
        Assert.Equal("no-query", Alone(PartKind.SpiFlash, SpiPins).Plan().WhyUntested("U2"));

    [Theory]
    [InlineData("ADDR0=GND ADDR1=GND", "50h")]
    [InlineData("ADDR0=+3V3 ADDR1=GND", "51h")]
    [InlineData("ADDR0=GND ADDR1=+3V3", "52h")]
    public void Plan_I2cPart_TakesItsAddressFromItsStraps(string straps, string address)
    {
        var plan = I2c(straps, new PartFacts { Address = "50" }).Plan();

        Assert.Contains(address, plan.Test("i2c-U2").Notes[0]);
        Assert.Equal("", plan.Unproved("U2"));
    }

    [Fact]
    public void Plan_StrapOnTheDataLine_TakesItsAddressFromTheTable()
    {
        var facts = new PartFacts
        {
            StrapAddresses = new Dictionary<string, string> { ["GND"] = "48", ["SDA"] = "4A" },
        };

        Assert.Contains("4Ah", I2c("ADDR0=SDA", facts).Plan().Test("i2c-U2").Notes[0]);
    }

    [Fact]
    public void Plan_StrapOnAConnector_NeedsTheAddressFromTheSettings()
    {
        var sketch = I2c("ADDR0=SLOT", new PartFacts { Address = "50" }).Part("J2", "", "SLOT");
        Assert.Equal("unknown-address", sketch.Plan().WhyUntested("U2"));

        sketch.With(settings => settings with { Addresses = new Dictionary<string, string> { ["U2"] = "51" } });
        Assert.Contains("51h", sketch.Plan().Test("i2c-U2").Notes[0]);
    }

    [Fact]
    public void Plan_StrapWithALinkToEachSupply_GivesNoAddress()
    {
        var sketch = I2c("ADDR0=STRAP", new PartFacts { Address = "50" })
            .Part("R3", "0", "STRAP", "+3V3")
            .Part("R4", "0", "STRAP", "GND");

        Assert.Equal("unknown-address", sketch.Plan().WhyUntested("U2"));
    }

    [Theory]
    [InlineData("00")]
    [InlineData("31")]
    [InlineData("7C")]
    public void Plan_AddressThatActsByItself_IsNeverSent(string address) =>
        Assert.Equal("unsafe-address", I2c("", new PartFacts { Address = address }).Plan().WhyUntested("U2"));

    [Fact]
    public void Plan_I2cBusWithWeakPullUps_IsRefused() =>
        Assert.Equal("no-pull-up", I2c("", new PartFacts { Address = "50" }, pullUp: "100k").Plan().WhyUntested("U2"));

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, "no-clock")]
    public void Plan_Phy_NeedsAClockThatRunsDuringTheTest(bool hasCrystal, string? why)
    {
        var sketch = Scanning(hasCrystal ? "MDC MDIO" : "MDC MDIO XI")
            .Model("U2", PartKind.EthernetPhy, "MDC MDIO XI PHYAD0=+3V3", new PartFacts { PhyId = "00221560" })
            .Part("R1", "1k5", "MDIO", "+3V3");
        sketch = hasCrystal ? sketch.Part("Y1", "25MHz", "XI", "XO") : sketch;

        Assert.Equal(why, sketch.Plan().WhyUntested("U2"));
    }
}
