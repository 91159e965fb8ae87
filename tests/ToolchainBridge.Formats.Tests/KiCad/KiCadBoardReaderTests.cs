using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

public sealed class KiCadBoardReaderTests
{
    private const int KiCad5 = 20171130;
    private const int KiCad9 = 20241229;
    private const int KiCad10 = 20260206;

    [Fact]
    public void Read_RotatedFootprint_PlacesItsPadsFromTheOriginWithYUp()
    {
        var board = BoardOf(Specimens.Pcb);

        Assert.Equal(Specimens.Wiring, board.Wiring());
        Assert.Equal(
            [new(10, 9), new(10, 11), new(20, 10), new(20, 7.46), new(15, 5)],
            board.Pads.Select(pad => pad.Position)
        );
        Assert.Equal(
            (0.8, 0.9, 90, Sides.Top),
            (board.Pads[0].Width, board.Pads[0].Height, board.Pads[0].Rotation, board.Pads[0].Access)
        );
        Assert.Equal([Sides.Top, Sides.Bottom], board.Parts.Select(part => part.Side));
        Assert.Equal([new(9, 8), new(11, 8), new(11, 12), new(9, 12)], board.Parts[0].Body);
        Assert.Equal(new Point(100, 100), board.PageOrigin);
    }

    [Fact]
    public void Read_KiCad4WithRenamedLayersAndBareWords_FindsTheSides()
    {
        var board = Board(
            4,
            """
            (layers (0 Top signal) (1 Ground power) (31 Bottom signal)) (net 1 12)
            (module Header_0.1" (layer Bottom) (at 5 5 180) (descr 0.1"pitch) (fp_text reference J1 (at 0 0)) (fp_text value "a \") b")
              (pad 1 smd oval (at 1 2 180) (size 1 2) (layers Bottom B.Mask) (net 1 12)))
            """
        );

        Assert.Equal((Sides.Bottom, "a \") b"), (board.Parts[0].Side, board.Parts[0].Value));
        Assert.Equal(
            (new Point(4, -3), Sides.Bottom, "12"),
            (board.Pads[0].Position, board.Pads[0].Access, board.Pads[0].Net)
        );
    }

    [Theory]
    [InlineData(KiCad9, "(net 7 \"1\") (pinfunction \"A_2\")", "A_2")]
    [InlineData(KiCad10, "(net \"1\") (pinfunction \"A_2\")", "A")]
    public void Read_PadOfRecentRelease_HasNetFunctionAndType(int version, string items, string function)
    {
        var board = Board(
            version,
            Footprint("D1", $"(attr smd dnp) (new (thing)) {Pad("2", items + "(pintype \"tri_state+no_connect\")")}")
        );

        Assert.Equal(new Pin("D1", "2", "1") { Function = function, Type = PinType.ThreeState }, board.PinOf("D1.2"));
        Assert.True(board.Parts[0].IsDnp);
    }

    [Theory]
    [InlineData("", "(layers F.Cu B.Cu)", Sides.None)]
    [InlineData("(pcbplotparams (viasonmask true))", "(layers F.Cu B.Cu)", Sides.Both)]
    [InlineData("(pcbplotparams (viasonmask yes))", "blind (layers F.Cu In1.Cu)", Sides.Top)]
    [InlineData("(tenting none)", "micro (layers In1.Cu In2.Cu)", Sides.None)]
    [InlineData("(tenting front)", "(layers F.Cu B.Cu)", Sides.Bottom)]
    [InlineData("(tenting front back)", "(layers F.Cu B.Cu) (tenting none)", Sides.Both)]
    [InlineData("(tenting (front no) (back yes))", "(layers F.Cu B.Cu) (tenting (front none) (back none))", Sides.Top)]
    [InlineData("(tenting (front no) (back yes))", "(layers F.Cu B.Cu) (tenting (front yes) (back no))", Sides.Bottom)]
    public void Read_Via_IsOpenWhereItIsNotTented(string setup, string via, Sides access)
    {
        var pad = Assert.Single(
            Board(KiCad9, $"(setup {setup}) (net 3 \"A\") (via {via} (at 1 1) (size 0.6) (drill 0.3) (net 3))").Pads
        );

        Assert.Equal((PadKind.Via, "A", access), (pad.Kind, pad.Net, pad.Access));
    }

    [Theory]
    [InlineData("smd rect (layers F.Cu)", PadKind.Surface, Sides.None, 2, 0)]
    [InlineData("connect rect (layers B.Cu B.Mask F.Mask)", PadKind.Surface, Sides.Bottom, 2, 0)]
    [InlineData("thru_hole oval (drill oval 1.5 0.7) (layers F&B.Cu F.Mask)", PadKind.ThroughHole, Sides.Top, 2, 0.7)]
    [InlineData("np_thru_hole circle (drill 2) (layers *.Cu *.Mask)", PadKind.Hole, Sides.None, 2, 2)]
    [InlineData("smd rect (drill (offset 0.25 0)) (layers F.Cu F.Mask)", PadKind.Surface, Sides.Top, 1.5, 0)]
    [InlineData("smd rect (drill (offset 3 0)) (layers F.Cu F.Mask)", PadKind.Surface, Sides.Top, 2, 0)]
    public void Read_Pad_IsOpenOnlyWhereAProbeWouldMeetCopper(
        string items,
        PadKind kind,
        Sides access,
        double width,
        double drill
    )
    {
        var pad = Assert.Single(Board(KiCad9, Footprint("J1", $"(pad 1 {items} (at 0 0) (size 2 2))")).Pads);

        Assert.Equal((kind, access, width, drill), (pad.Kind, pad.Access, pad.Width, pad.Drill));
    }

    [Fact]
    public void Read_PasteOpening_IsNoPad() =>
        Assert.Empty(Board(KiCad9, Footprint("U1", "(pad \"\" smd rect (at 0 0) (size 1 1) (layers F.Paste))")).Pads);

    [Fact]
    public void Read_SharedOrMissingNames_HidesNoPin()
    {
        var export = Read(
            "(kicad_pcb "
                + Footprint("R1", "(attr dnp)" + Pad("1", "(net \"A\")"))
                + Footprint(
                    "R1",
                    Pad("1", "(net \"A\")")
                        + Pad("1", "(net \"B\")")
                        + Pad("1", "")
                        + Pad("", "(net \"B\")")
                        + Pad("", "")
                )
                + Footprint("", Pad("1", "(net \"B\")"))
                + ")"
        );

        Assert.Equal("A: R1.1 R1#2.1; B: #1.1 R1.#1 R1.1#2", export.Board.Wiring());
        Assert.Equal(["R1#2"], export.Board.Parts.Where(part => part.IsDnp).Select(part => part.Reference));
        Assert.Equal(7, export.Board.Pads.Count);
        Assert.Equal(["input.shared-reference", "input.shared-pin"], export.Findings.Select(finding => finding.Code));
    }

    [Fact]
    public void Read_FootprintsInAnotherOrder_GivesTheSameBoard()
    {
        string[] footprints = [Footprint("R10", Pad("1", "(net \"B\")")), Footprint("R2", Pad("1", "(net \"A\")"))];

        Assert.Equal(
            Read($"(kicad_pcb {footprints[0]}{footprints[1]})").Dump(),
            Read($"(kicad_pcb {footprints[1]}{footprints[0]})").Dump()
        );
    }

    [Fact]
    public void Read_NoCourtyard_TakesTheBodyFromTheFabricationLayer()
    {
        var shapes = "(fp_circle (center 0 0) (end 3 0) (layer F.Fab)) (fp_line (start 0 0) (end 9 9) (layer F.SilkS))";

        var body = Board(KiCad9, Footprint("C1", shapes)).Parts[0].Body;

        Assert.InRange(body.Count, 16, 64);
        Assert.All(body, corner => Assert.Equal(3, corner.DistanceTo(default), 1e-5));
    }

    [Theory]
    [InlineData(
        "(gr_arc (start -5 0) (mid 0 -5) (end 5 0) (layer Edge.Cuts)) (gr_line (start -5 0) (end 5 0) "
            + "(layer Edge.Cuts))"
    )]
    [InlineData(
        "(gr_arc (start 5 0) (mid 3 -4) (end -5 0) (layer Edge.Cuts)) (gr_line (start -5 0) (end 5 0.005) "
            + "(layer Edge.Cuts))"
    )]
    [InlineData(
        "(gr_arc (start 0 0) (end -5 0) (angle 180) (layer Edge.Cuts)) (gr_line (start 5 0) (end -5 0) "
            + "(layer Edge.Cuts))"
    )]
    [InlineData("(gr_poly (pts (xy 5 0) (arc (start -5 0) (mid 0 -5) (end 5 0))) (layer Edge.Cuts))")]
    [InlineData(
        "(module x (at 0 0 180) (fp_arc (start 0 0) (end -5 0) (angle -180) (layer Edge.Cuts))"
            + "(fp_line (start 5 0) (end -5 0) (layer Edge.Cuts)))"
    )]
    public void Read_EdgeOfAHalfDisc_IsOneClosedPolyline(string shapes)
    {
        var outline = Assert.Single(Board(KiCad5, shapes).Outline);

        Assert.Equal(outline[0], outline[^1]);
        Assert.All(outline, point => Assert.Equal(5, point.DistanceTo(default), 1e-4));
        Assert.Equal(5, outline.Max(point => point.Y), 0.02);
        Assert.Equal(0, outline.Min(point => point.Y), 0.02);
    }

    [Fact]
    public void Read_CurvedEdge_IsFlattened() =>
        Assert.Contains(
            new Point(4, 3),
            Board(KiCad9, "(gr_curve (pts (xy 0 0) (xy 0 -4) (xy 8 -4) (xy 8 0)) (layer Edge.Cuts))").Outline[0]
        );

    [Theory]
    [InlineData("(at 110 90 90)", "(at 110 9,5 90)", 5, 46, "'9,5'")]
    [InlineData("(at 110 90 90)", "(at 110)", 5, 45, "a bracket")]
    [InlineData("(at 110 90 90)", "", 9, 90, "R1 has no position")]
    [InlineData("(net 1 \"GND\") (net 2", "(net 1 \"GND\")) (net 2", 4, 29, "more after")]
    public void Read_Garbled_SaysWhereAndWhy(string good, string bad, int line, int column, string cause)
    {
        var error = ErrorOf(Specimens.Pcb.Replace(good, bad));

        Assert.Equal((line, column), (error.Line, error.Column));
        Assert.Contains(cause, error.Message);
    }

    private static Board Board(int version, string items) =>
        BoardOf(FormattableString.Invariant($"(kicad_pcb (version {version}) {items})"));

    private static string Footprint(string reference, string items) =>
        $"(footprint \"x\" (at 0 0) (property \"Reference\" \"{reference}\") {items})";

    private static string Pad(string number, string items) =>
        $"(pad \"{number}\" smd rect (at 0 0) (size 1 1) (layers F.Cu F.Mask) {items})";
}
