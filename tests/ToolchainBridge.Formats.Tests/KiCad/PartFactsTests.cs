using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

public sealed class PartFactsTests
{
    private const string Symbol = """
        (value "CHIP") (fields (field (name "MPN") "AB123")) (libsource (lib "Logic") (part "AB1xx") (description "Buffer"))
        """;

    [Theory]
    [InlineData("MPN", " AB123 ", "AB123")]
    [InlineData("Manufacturer_Part_Number", "AB123", "AB123")]
    [InlineData("Manufacturer1 Part Number", "AB123", "AB123")]
    [InlineData("Mfr. No", "AB123", "AB123")]
    [InlineData("MFG P/N", "AB123", "AB123")]
    [InlineData("manf#", "C1815", "C1815")]
    [InlineData("PartNumber", "AB123", "AB123")]
    [InlineData("P/N", "AB123", "AB123")]
    [InlineData("Nro. parte", "AB123", "AB123")]
    [InlineData("Part", "AB123", "AB123")]
    [InlineData("Part", "Resistor", "")]
    [InlineData("Manufacturer", "Acme", "")]
    [InlineData("manf", "Acme", "")]
    [InlineData("Mouser Part Number", "AB123", "")]
    [InlineData("digikey#", "AB123", "")]
    [InlineData("MPN2", "AB123", "")]
    [InlineData("MPN", "296-1234-1-ND", "")]
    [InlineData("Part Number", "C25804", "")]
    [InlineData("Part Number", "595-AB123", "")]
    [InlineData("MPN", "~", "")]
    [InlineData("MPN", "-", "")]
    [InlineData("MPN", "DNP", "")]
    [InlineData("MPN", "n/a", "")]
    [InlineData("MPN", "${PART}", "")]
    public void Read_Field_IsThePartNumberOnlyIfItIsTheMakers(string name, string value, string expected)
    {
        string[] exports =
        [
            Pcb(20240108, $"(property \"{name}\" \"{value}\" (at 0 0))"),
            Netlist($"(fields (field (name \"{name}\") \"{value}\"))"),
            Netlist($"(property (name \"{name}\") (value \"{value}\"))"),
            "<export><components><comp ref='U1'><fields><field "
                + $"name='{name}'>{value}</field></fields></comp></components><nets/></export>",
        ];

        Assert.All(exports, export => Assert.Equal(expected, PartOf(export).PartNumber));
    }

    [Fact]
    public void Read_SeveralNumbers_TakesTheFirstThatNamesTheMaker() =>
        Assert.Equal(
            "AB123",
            PartOf(Pcb(20240108, "(property PN 100-7) (property MPN ~) (property Mfr# AB123)")).PartNumber
        );

    [Theory]
    [InlineData("(libsource (lib L) (part A))", "A", "Gate")]
    [InlineData("(libsource (lib L) (part B))", "B", "")]
    [InlineData("(libsource (lib L) (part B) (description Latch))", "B", "Latch")]
    [InlineData(
        "(fields (field (name Description) Mine)) (libsource (lib L) (part A) (description Gate))",
        "A",
        "Mine"
    )]
    [InlineData("(fields (field (name Description) ~)) (libsource (lib L) (part A))", "A", "Gate")]
    public void Read_Netlist_NamesAndDescribesTheSymbol(string items, string name, string description)
    {
        var part = PartOf(Netlist(items));

        Assert.Equal((name, description), (part.LibraryName, part.Description));
    }

    [Fact]
    public void Read_LegacyNetlist_NamesTheSymbol() =>
        Assert.Equal(["R", "CHIP"], BoardOf(Specimens.Legacy).Parts.Select(part => part.LibraryName));

    [Fact]
    public void Read_SharedReference_GivesThePinsNeitherPartsFacts() =>
        Assert.Equal(("", "", ""), Facts(BoardOf(Netlist($"{Symbol}) (comp (ref U1) (value OTHER)")).Parts[0]));

    [Theory]
    [InlineData(20221018, "Tie", "(net_tie_pad_groups \"1, 2\" \"3,A\\\\,B\")", "1 2; 3 A,B")]
    [InlineData(20221018, "Tie", "(net_tie_pad_groups \"1, 9\")", "")]
    [InlineData(20171130, "Tie", "(tags \"net tie\")", "1 2 3 A,B")]
    [InlineData(20211014, "SolderJumper-3_Bridged2Bar12_Pad", "(tags \"net tie solder jumper\")", "1 2")]
    [InlineData(20211014, "Tie", "(tags \"no net tie\")", "")]
    [InlineData(20221018, "Tie", "(tags \"net tie\")", "")]
    [InlineData(20260206, "Switch", "(jumper_pad_groups (\"1\" \"2\"))", "")]
    public void Read_Footprint_TiesThePadsThatItsCopperJoins(
        int version,
        string footprint,
        string items,
        string expected
    ) => Assert.Equal(expected, Ties(PartOf(Pcb(version, items, footprint))));

    [Fact]
    public void Read_TiedPadsOfOneNumber_TiesEachOfTheirPins() =>
        Assert.Equal("1 1#2 2", Ties(PartOf(Pcb(20221018, $"(net_tie_pad_groups \"1,2\") {Pad("1", "OTHER")}"))));

    [Theory]
    [InlineData("(property Value CHIP)", "AB123", "AB1xx", "Buffer")]
    [InlineData("(property Value CHIP) (property ki_description Own)", "AB123", "AB1xx", "Own")]
    [InlineData("(property Value OLDER)", "", "", "Package")]
    [InlineData("(property Value CHIP) (property MPN CD456)", "CD456", "", "Package")]
    public void Merge_Schematic_GivesItsFactsOnlyToTheSamePart(
        string items,
        string number,
        string name,
        string description
    )
    {
        var layout = Pcb(20221018, $"(descr Package) (net_tie_pad_groups \"1,2\") {items}");

        var part = Assert.Single(DesignOf(FileOf("a.kicad_pcb", layout), FileOf("a.net", Netlist(Symbol))).Board.Parts);

        Assert.Equal((number, name, description), Facts(part));
        Assert.Equal("1 2", Ties(part));
    }

    [Theory]
    [InlineData("Height", "7", 7)]
    [InlineData("MAXIMUM_PACKAGE_HEIGHT", "6,35 mm", 6.35)]
    [InlineData("height", "100mil", 2.54)]
    [InlineData("Height", "tall", 0)]
    [InlineData("Text height", "7", 0)]
    public void Read_Field_GivesTheHeight(string name, string value, double expected) =>
        Assert.Equal(expected, PartOf(Pcb(20240108, $"(property \"{name}\" \"{value}\" (at 0 0))")).Height, 1e-9);

    private static Part PartOf(string export) => Assert.Single(BoardOf(export).Parts);

    private static (string, string, string) Facts(Part part) => (part.PartNumber, part.LibraryName, part.Description);

    private static string Ties(Part part) => string.Join("; ", part.NetTies.Select(group => string.Join(' ', group)));

    private static string Pad(string number, string net) =>
        $"(pad \"{number}\" smd rect (at 0 0) (size 1 1) (layers F.Cu) (net \"{net}\"))";

    private static string Pcb(int version, string items, string footprint = "SO4") =>
        $"""
            (kicad_pcb (version {version})
              (footprint "{footprint}" (layer F.Cu) (at 0 0) (fp_text reference U1) {items}
                {Pad("1", "A")} {Pad("2", "B")} {Pad("3", "C")} {Pad("A,B", "D")}))
            """;

    private static string Netlist(string items) =>
        $"""
            (export (version E) (components (comp (ref U1) {items}))
              (libparts (libpart (lib L) (part A) (aliases (alias B)) (description Gate)))
              (nets (net (name A) (node (ref U1) (pin 1)))))
            """;
}
