using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;
using static ToolchainBridge.Formats.Tests.Layouts.LayoutSpecimens;

namespace ToolchainBridge.Formats.Tests.Layouts;

public sealed class Ipc2581ReaderTests
{
    /// <summary>The specimen less the features of the layers whose names fit a pattern.</summary>
    public static string Without(string layers) =>
        Regex.Replace(Xml, $"<LayerFeature layerRef=\"{layers}\">.*?</LayerFeature>", "", RegexOptions.Singleline);

    [Fact]
    public void Read_PadStacksOfRevisionB_GivePadsOnceEach()
    {
        const string Stacks = """
            <PadStack net="GND"><LayerHole diameter="0.3" platingStatus="VIA" x="9" y="9">
              <Span fromLayer="inner" toLayer="bottom"/></LayerHole>
              <LayerPad layerRef="bottom"><Location x="9" y="9"/><StandardPrimitiveRef id="via"/></LayerPad>
              <LayerPad layerRef="smb"><Location x="9" y="9"/><StandardPrimitiveRef id="via"/></LayerPad></PadStack>
            <PadStack net="No Net"><LayerPad layerRef="top"><Xform rotation="90"/><Location x="5" y="7"/><StandardPrimitiveRef id="smd"/>
              <PinRef componentRef="R1" pin="3"/></LayerPad></PadStack>
            """;
        var xml = Xml.With("</Profile>", "</Profile>" + Stacks)
            .With("\"VIA\" x=\"8\" y=\"2\"", "\"VIA\" x=\"9\" y=\"9\"");

        var board = BoardOf(xml);

        Assert.Equal(Wiring, board.Wiring());
        Assert.Equal(("GND", Sides.Bottom, Sides.Bottom), (board.Via().Net, board.Via().Copper, board.Via().Access));
        Assert.Equal((90, Sides.None), (board.PadOf("R1.3").Rotation, board.PadOf("R1.3").Access));
    }

    [Fact]
    public void Read_LogicalNetsAndNoCopper_PlacesThePackagesPins()
    {
        const string Nets = """
            <LogicalNet name="A"><PinRef componentRef="R1" pin="1"/><PinRef componentRef="U9" pin="4"/></LogicalNet>
            <LogicalNet name="Unused_00000258EB6E0430"><PinRef componentRef="R1" pin="2"/></LogicalNet>
            """;

        var board = BoardOf(Without(@"\w+").With("</Step>", Nets + "</Step>"));

        Assert.Equal("A: R1.1 U9.4", board.Wiring());
        Assert.Equal(
            (new Point(6, 5), 1, Sides.Top),
            (board.PadOf("R1.2").Position, board.PadOf("R1.2").Width, board.PadOf("R1.2").Access)
        );
        Assert.Equal(Sides.None, board.PadOf("U9.4").Access);
    }

    [Fact]
    public void Read_NoMask_TakesPinsAsOpenAndViasAsCovered()
    {
        var export = Exports.Read(Without("sm[tb]"));

        Assert.Equal((Sides.Both, Sides.None), (export.Board.PadOf("J1.1").Access, export.Board.Via().Access));
        Assert.Equal("layout.no-mask", Assert.Single(export.Findings).Code);
    }

    [Theory]
    [InlineData("EXPOSED", Sides.Bottom)]
    [InlineData("COVERED_PRIMARY", Sides.Bottom)]
    [InlineData("COVERED_SECONDARY", Sides.None)]
    public void Read_NoMaskButTestPoints_FollowsTheirExposure(string exposure, Sides access)
    {
        var points =
            $"""<PhyNetGroup><PhyNet><PhyNetPoint x="8" y="2" layerRef="bottom" exposure="{exposure}"/></PhyNet></PhyNetGroup>""";

        Assert.Equal(access, BoardOf(Without("sm[tb]").With("</Step>", points + "</Step>")).Via().Access);
    }

    [Fact]
    public void Read_PartOnAnInnerLayer_KeepsItsPinsOutOfTheProbesReach()
    {
        var board = BoardOf(Xml.With("\"CONDUCTOR\" side=\"TOP\"", "\"CONDUCTOR\" side=\"INTERNAL\""));

        Assert.Equal(
            (Wiring, Sides.Top, Sides.None),
            (board.Wiring(), board.Parts[1].Side, board.PadOf("R1.1").Access)
        );
    }

    [Fact]
    public void Read_HollowOpeningWithALineThatIsDefinedLater_OpensNothingWithin()
    {
        const string Ring =
            """<EntryStandard id="ring"><Circle diameter="3000"><LineDescRef id="thin"/><FillDesc fillProperty="HOLLOW"/>""";
        var xml = Xml.With("</DictionaryStandard>", Ring + "</Circle></EntryStandard></DictionaryStandard>");

        Assert.Equal(
            Sides.None,
            BoardOf(xml.With("\"via\"/></Pad>\n  <Features>", "\"ring\"/></Pad><Features>")).Via().Access
        );
    }

    [Fact]
    public void Read_CutOffAnywhere_IsOneErrorWithItsPlace()
    {
        for (var length = 60; length < Xml.Length; length += 7)
        {
            Assert.True(ErrorOf(Xml[..length]) is { Code: "input.cut-off", Line: > 0 }, $"{length}");
        }
    }

    [Theory]
    [InlineData("width=\"1000\"", "width=\"wide\"", "ipc2581.syntax", 5)]
    [InlineData("\"MICRON\"", "\"FEET\"", "ipc2581.syntax", 4)]
    [InlineData("width=\"1000\"", "width=\"1e12\"", "input.over-limit", 5)]
    [InlineData("<EntryStandard id=\"smd\">", "<EntryStandard id=\"other\">", "ipc2581.syntax", 23)]
    [InlineData(
        "<RectCenter width=\"1000\" height=\"600\"/>",
        "<StandardPrimitiveRef id=\"smd\"/>",
        "input.over-limit",
        23
    )]
    public void Read_Garbled_SaysWhere(string text, string garbled, string code, int line)
    {
        var error = ErrorOf(Xml.With(text, garbled));

        Assert.Equal((code, line), (error.Code, error.Line));
    }

    [Fact]
    public void Read_Entity_IsNeverExpanded() =>
        Assert.Equal(
            "ipc2581.syntax",
            ErrorOf(
                Xml.With("<IPC-2581 ", "<!DOCTYPE x [<!ENTITY v \"10k\">]><IPC-2581 ").With("\"4k7\"", "\"&v;\"")
            ).Code
        );

    [Fact]
    public void Read_DeepNesting_IsOverTheLimit() =>
        Assert.Equal(
            "input.over-limit",
            ErrorOf("<IPC-2581>" + string.Concat(Enumerable.Repeat("<Ecad>", 10_000))).Code
        );

    [Fact]
    public void Read_NoNets_IsNoBoard() => Assert.Equal("layout.no-connections", ErrorOf(Without(@"\w+")).Code);
}
