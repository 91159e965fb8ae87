using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

public sealed class KiCadNetlistReaderTests
{
    [Theory]
    [InlineData(Specimens.Netlist, "kicad-netlist")]
    [InlineData(Specimens.Xml, "kicad-xml-netlist")]
    public void Read_VersionE_GivesWiringTypesAndDnp(string text, string format)
    {
        var export = Read(text);

        Assert.Equal((format, Specimens.Wiring), (export.Format, export.Board.Wiring()));
        Assert.Equal([("33µ", true), ("CHIP", false)], export.Board.Parts.Select(part => (part.Value, part.IsDnp)));
        Assert.Equal(("~{DS}", PinType.Output), (export.Board.PinOf("U1.1").Function, export.Board.PinOf("U1.1").Type));
    }

    [Fact]
    public void Read_Legacy_LeavesQuestionMarksUnconnected()
    {
        var board = BoardOf(
            Specimens.Legacy.Replace("GND", "Net-(R1-Pad2)")
                + "*\n{ Pin List by Nets\nNet 1 \"A\" \"A\"\n R1 1\n}\n#End\n"
        );

        Assert.Equal(Specimens.Wiring.Replace("GND", "Net-(R1-Pad2)"), board.Wiring());
        Assert.Null(board.PinOf("U1.3").Net);
        Assert.Equal([("33µ", ""), ("CHIP", "SIP2")], board.Parts.Select(part => (part.Value, part.Footprint)));
    }

    [Fact]
    public void Read_LegacyCutOffInItsLastSection_IsAnError() =>
        Assert.Equal("input.cut-off", ErrorOf(Specimens.Legacy + "*\n{ Pin List by Nets\nNet 1").Code);

    [Theory]
    [InlineData("(lib memory) (part RAM)")]
    [InlineData("(lib memory) (part RAM_B)")]
    [InlineData("(lib board-cache) (part RAM)")]
    public void Read_VersionD_TakesTypesFromTheLibraryPart(string source)
    {
        var board = BoardOf(
            $"""
            (export (version D) (design (source C:\boards\new\a.sch))
              (components (comp (ref U1) (value "2\" RAM") (libsource {source})))
              (libparts (libpart (lib memory) (part RAM) (aliases (alias RAM_B))
                (pins (pin (num 1) (name D0) (type 3state)) (pin (num 2) (name ~) (type BiDi)) (pin (num 3) (name N) (type unspc)))))
              (nets (net (code 7) (name "") (node (ref U1) (pin 1)))
                  (net (code 8) (name "") (node (ref U1) (pin 2)) (node (ref U1) (pin 3)))))
            """
        );

        Assert.Equal("N-000007: U1.1; N-000008: U1.2 U1.3", board.Wiring());
        Assert.Equal(
            [("D0", PinType.ThreeState), ("", PinType.Bidirectional), ("N", PinType.Unknown)],
            board.Parts[0].Pins.Select(pin => (pin.Function, pin.Type))
        );
        Assert.Equal("2\" RAM", board.Parts[0].Value);
    }

    [Theory]
    [InlineData("9.0.1", "A_2")]
    [InlineData("10.0.4", "A")]
    public void Read_UnknownItemsAndAppendedPinNumbers_AreLeftOut(string release, string function)
    {
        var board = BoardOf(
            $$"""
            (export
            	(version "F") (design (tool "Eeschema {{release}}")) (groups) (() ("odd" ()))
            	(components (comp (ref "D1") (units (unit (pins (pin (num "2"))))) (property (name "dnp") (value "no"))
            		(variants (variant (name "lite") (property (name "dnp"))))))
            	(nets (net (code "1") (name "R{slash}~{W}") (class "Default") (node (ref "D1") (pin "2") (pinfunction "A_2")))))
            """
        );

        Assert.Equal("R{slash}~{W}: D1.2", board.Wiring());
        Assert.Equal((function, false), (board.PinOf("D1.2").Function, board.Parts[0].IsDnp));
    }

    [Fact]
    public void Read_TwoSymbolsWithOneReference_KeepsOnlyWhatIsTrueOfBoth()
    {
        var board = BoardOf(
            """
            (export (components (comp (ref U?) (value A) (property (name dnp)) (libsource (part A)))
                (comp (ref U?) (value B) (libsource (part B))))
              (libparts (libpart (part A) (pins (pin (num 1) (type input)))) (libpart (part B) (pins (pin (num 1) (type output)))))
              (nets (net (name X) (node (ref U?) (pin 1))) (net (name Y) (node (ref U?) (pin 1)))))
            """
        );

        Assert.Equal("X: U?.1; Y: U?.1#2", board.Wiring());
        Assert.Equal(("", false), (board.Parts[0].Value, board.Parts[0].IsDnp));
        Assert.All(board.Parts[0].Pins, pin => Assert.Equal(PinType.Unknown, pin.Type));
    }

    [Theory]
    [InlineData("input", "output", PinType.Output)]
    [InlineData("output", "input", PinType.Output)]
    [InlineData("passive", "unspecified", PinType.Unknown)]
    [InlineData("unspecified", "passive", PinType.Unknown)]
    public void Read_OnePinWithTwoTypes_KeepsTheOneThatMayDrive(string first, string second, PinType type) =>
        Assert.Equal(
            type,
            BoardOf(
                    $"(export (nets (net (name A) (node (ref U1) (pin 1) (pintype {first})) (node (ref U1) (pin 1) "
                        + $"(pintype {second})))))"
                )
                .PinOf("U1.1")
                .Type
        );

    [Theory]
    [InlineData(Specimens.Netlist, "(pin \"2\") (pintype \"passive\")", 8, "This node has no pin.")]
    [InlineData(Specimens.Xml, "pin=\"2\" pintype=\"passive\"", 10, "This node has no pin.")]
    [InlineData(Specimens.Xml, "</components>", 16, "The XML is garbled")]
    [InlineData(Specimens.Legacy, " GND )", 5, "Expected a pin and its net")]
    public void Read_WithAPieceMissing_SaysWhereAndWhy(string text, string piece, int line, string cause)
    {
        var error = ErrorOf(text.Replace(piece, ""));

        Assert.Equal(line, error.Line);
        Assert.StartsWith(cause, error.Message);
    }

    [Fact]
    public void Read_XmlWithAnExternalEntity_DoesNotResolveIt()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["outside.txt"], "OUTSIDE");
        var type = $"<!DOCTYPE export [<!ENTITY x SYSTEM \"{new Uri(scratch["outside.txt"])}\">]>";

        var error = ErrorOf(Specimens.Xml.Replace("<export ", type + "<export ").Replace("CHIP", "&x;"));

        Assert.Contains("undeclared entity", error.Message);
    }
}
