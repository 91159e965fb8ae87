using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Circuit.Tests.Parts.Recognition;

/// <summary>Recognition by pin names, of parts whose value says nothing.</summary>
public sealed class PinNameTests
{
    [Theory]
    [InlineData("~{CS} ~{OE} ~{WE}")]
    [InlineData("CE# OE# WE#")]
    [InlineData("/E /G /W")]
    [InlineData("nCE OE_N WEn")]
    public void Recognise_ParallelMemory_IsTakenAsNotVolatile(string controls)
    {
        var part = Recognise($"{controls} {Bus("A", 11)} {Bus("DQ", 8)}");

        Assert.Equal((PartKind.ParallelRom, Basis.PinNames), (part.Kind, part.Basis));
        Assert.Equal("nCE nOE nWE A0 A10 D7", part.RolesOf(1, 2, 3, 4, 14, 22));
    }

    [Fact]
    public void Recognise_BusWithTooFewAddressesForAMemory_StaysUnknown() =>
        Assert.True(Recognise($"~{{CS}} ~{{OE}} ~{{WE}} {Bus("A", 8)} {Bus("DQ", 8)}").IsUnknown);

    [Fact]
    public void Recognise_ProcessorWithAMemoryBus_StaysUnknown()
    {
        var bus = $"~{{OE}} ~{{WE}} {Bus("A", 11)} {Bus("D", 8)}";

        Assert.False(Recognise($"~{{CS}}:Input {bus} {Bus("GPIO", 7)}").IsUnknown);
        Assert.True(Recognise($"~{{CS}}:Input {bus} {Bus("GPIO", 8)}").IsUnknown);
        Assert.True(Recognise($"~{{CS}}:Output {bus}").IsUnknown);
    }

    [Theory]
    [InlineData("", PartKind.Sdram)]
    [InlineData(" ~{CK} ODT DQS", PartKind.Ddr2)]
    [InlineData(" ~{CK} ODT DQS ~{RESET}", PartKind.Ddr3)]
    public void Recognise_Dram_IsTheGenerationThatExplainsMostPins(string more, PartKind kind) =>
        Assert.Equal(
            kind,
            Recognise($"CK CKE ~{{CS}} ~{{RAS}} ~{{CAS}} ~{{WE}} BA0 DQM {Bus("A", 11)} {Bus("DQ", 8)}{more}").Kind
        );

    [Theory]
    [InlineData("~{CS} DO(IO1) ~{WP}/IO2 DI(IO0) CLK ~{HOLD}{slash}IO3", PartKind.SpiFlash, "nCS SO nWP")]
    [InlineData("SCL:Input SDA ALERT", PartKind.I2c, "SCL SDA -")]
    [InlineData("MDC:Input MDIO RXD0/PHYAD1", PartKind.EthernetPhy, "MDC MDIO PHYAD1")]
    [InlineData("G S D", PartKind.Transistor, "G S D0")]
    [InlineData("B E C", PartKind.Transistor, "B E C")]
    [InlineData("SCL:Bidirectional SDA PA0", PartKind.Chip, "- - -")]
    [InlineData("MDC:Output MDIO PA0", PartKind.Chip, "- - -")]
    public void Recognise_OtherKinds_NeedTheirNamesAndAClockThatComesIn(string pins, PartKind kind, string roles)
    {
        var part = Recognise(pins);

        Assert.Equal((kind, roles), (part.Kind, part.RolesOf(1, 2, 3)));
    }

    [Fact]
    public void Recognise_KnownNumberInAnUnlistedPackage_TakesItsRolesFromTheNames()
    {
        var part = new Sketch()
            .Symbol("U7", "CY62256", $"~{{CS}} ~{{OE}} ~{{WE}} {Bus("A", 15)} {Bus("DQ", 8)}")
            .Parts()["U7"];

        Assert.Equal(
            (PartKind.Sram, "its number CY62256, with its pin names", "nCE"),
            (part.Kind, part.Evidence, part.RolesOf(1))
        );
    }

    [Fact]
    public void Recognise_ConnectorWithAChipsPinNames_StaysAConnector() =>
        Assert.Equal(PartKind.Connector, new Sketch().Symbol("J7", "", "SCL:Input SDA").Parts()["J7"].Kind);

    private static RecognisedPart Recognise(string pins) => new Sketch().Symbol("U7", "ZQ", pins).Parts()["U7"];
}
