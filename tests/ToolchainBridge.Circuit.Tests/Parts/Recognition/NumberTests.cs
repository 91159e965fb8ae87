using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Tests.Parts.Recognition;

/// <summary>Recognition by part number and package, on boards whose pins have no names.</summary>
public sealed class NumberTests
{
    [Theory]
    [InlineData("SN74AHCT245PW", 20, 10, 20, "74x245", 19, "nOE")]
    [InlineData("SN74LS06N", 14, 7, 14, "74x05", 4, "nY1")]
    [InlineData("buffer, 74lvc1g125", 5, 3, 5, "74x1g125", 4, "Y")]
    [InlineData("74LVC1G125", 6, 3, 6, "74x1g125", 5, "NC")]
    [InlineData("CY62256-70PC", 28, 14, 28, "62256", 20, "nCE")]
    [InlineData("CY62256-70ZC", 28, 21, 7, "62256", 27, "nCE")]
    [InlineData("24LC256-I/SN", 8, 4, 8, "24c02", 3, "ADDR2")]
    [InlineData("AT24HC04B-TH-B", 8, 4, 8, "24c04", 6, "SCL")]
    [InlineData("SN65HVD232", 8, 2, 3, "can-transceiver", 4, "OUT")]
    [InlineData("MAX3232", 16, 15, 16, "max232", 12, "3.OUT")]
    [InlineData("MAX3485", 8, 5, 8, "max485", 3, "CTRL")]
    public void Recognise_NumberAndSupplies_ChooseTheModelAndItsPackage(
        string value,
        int pins,
        int ground,
        int supply,
        string model,
        int pin,
        string role
    )
    {
        var part = new Sketch().Package("U7", value, pins, ground, supply).Parts()["U7"];

        Assert.Equal((model, Basis.PartNumber, role), (part.Model, part.Basis, part.RolesOf(pin)));
    }

    [Theory]
    [InlineData(20, 20, 10, "the supply pins of DIP-20 do not land on supplies")]
    [InlineData(20, 10, 0, "the supply pins of DIP-20 do not land on supplies")]
    [InlineData(24, 10, 20, "no package has its pins")]
    public void Recognise_PackageThatDoesNotFit_LeavesThePartUnknownAndSaysWhy(
        int pins,
        int ground,
        int supply,
        string why
    )
    {
        var part = new Sketch().Package("U7", "74HC245", pins, ground, supply).Parts()["U7"];

        Assert.True(part.IsUnknown);
        Assert.Equal($"its number 74HC245 suggests the model 74x245, but {why}", part.Evidence);
    }

    [Fact]
    public void Recognise_GroundCalledZero_IsAGround() =>
        Assert.Equal(
            "24c02",
            new Sketch()
                .Part("U7", "24LC64", "0", "0", "0", "0", "SDA", "SCL", "0", "+3V3")
                .Part("C1", "1u", "+3V3", "0")
                .Parts()["U7"]
                .Model
        );

    [Fact]
    public void Recognise_SupplyWithNoTellingName_IsKnownByItsCapacitor()
    {
        var sketch = new Sketch().Package("U7", "74HC245", 20, ground: 10);

        Assert.Equal("74x245", sketch.Part("C1", "100n", "N20", "GND").Parts()["U7"].Model);
    }

    [Fact]
    public void Recognise_GroundedTab_NeedsNoPlaceInThePackage() =>
        Assert.Equal(
            "74x245",
            new Sketch().Package("U7", "74HC245", 21, 10, 20).Rewire("U7", 21, "GND").Parts()["U7"].Model
        );

    [Fact]
    public void Recognise_ControlThatTheNetlistLeavesOut_IsThereOnNoNet()
    {
        var sketch = Transceiver("74HC245")
            .Change("U7", part => part with { Pins = [.. part.Pins.Where(pin => pin.Number != "19")] });

        Assert.Null(Assert.Single(sketch.Parts()["U7"].Pins(Stem.Oe)).Pin.Net);
    }

    [Fact]
    public void Recognise_PinNamesThatContradictThePackage_LeaveThePartUnknown()
    {
        var sketch = new Sketch()
            .Package("U7", "CY62256", 28, 14, 28)
            .Change("U7", part =>
                part with
                {
                    Pins = [.. part.Pins.Select(pin => pin.Number == "20" ? pin with { Function = "A3" } : pin)],
                }
            );

        Assert.EndsWith("its pin names contradict the package DIP-28", sketch.Parts()["U7"].Evidence);
    }

    [Theory]
    [InlineData("BUS BUFFER", "SN74HC245N", "", "74x245")]
    [InlineData("BUS BUFFER", "", "74xx:74HC245", "74x245")]
    [InlineData("ZQ9000", "", "74xx:74HC245", null)]
    [InlineData("74HC244", "SN74HC245N", "", null)]
    [InlineData("74LVC2450", "", "", null)]
    public void Recognise_SeveralFields_TrustsOnlyANumberThatNothingContradicts(
        string value,
        string number,
        string symbol,
        string? model
    )
    {
        var sketch = Transceiver(value).Change("U7", part => part with { PartNumber = number, LibraryName = symbol });

        Assert.Equal(model, sketch.Parts()["U7"].Model);
    }

    [Theory]
    [InlineData("U7", "TPS54331", PartKind.Regulator)]
    [InlineData("U7", "TCR2EF115", PartKind.Regulator)]
    [InlineData("U7", "DRV8302", PartKind.PowerDriver)]
    [InlineData("X9", "IRFS7530", PartKind.Transistor)]
    [InlineData("J7", "W25Q32 socket", PartKind.Connector)]
    [InlineData("RN7", "4051", PartKind.Resistor)]
    public void Recognise_KindThatNeedsNoPinout_IsKnownInAnyPackage(string reference, string value, PartKind kind) =>
        Assert.Equal(kind, new Sketch().Package(reference, value, 8, 4, 8).Parts()[reference].Kind);

    [Fact]
    public void Recognise_SensorWithATransistorsReference_GoesByItsNumber() =>
        Assert.Equal("OUT", new Sketch().Package("Q1", "MCP9700", 3, ground: 3, supply: 1).Parts()["Q1"].RolesOf(2));

    [Theory]
    [InlineData("PCA9554PW", "20")]
    [InlineData("PCA9554APW", "38")]
    [InlineData("PCA9554BPW", "20")]
    [InlineData("PCA9554CPW", "38")]
    public void Recognise_SuffixThatMovesTheAddress_WinsAsTheLongerMatch(string value, string address) =>
        Assert.Equal(address, new Sketch().Package("U7", value, 16, 8, 16).Parts()["U7"].Facts.Address);

    [Theory]
    [InlineData("RTL8211F-CG", "001CC910")]
    [InlineData("RTL8211FDI-VD-CG", null)]
    public void Recognise_SuffixThatChangesTheIdentifier_WinsAsTheLongerMatch(string value, string? identifier) =>
        Assert.Equal(identifier, new Sketch().Symbol("U7", value, "MDC MDIO").Parts()["U7"].Facts.PhyId);

    private static Sketch Transceiver(string value) => new Sketch().Package("U7", value, 20, 10, 20);
}
