using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

public sealed class PadTests
{
    private const int KiCad8 = 20240108;
    private const int KiCad10 = 20260206;
    private const int KiCad11 = 20260616;
    private const string OnTop = "(at 0 0) (layers F.Cu F.Mask) (net \"A\")";
    private const string Through = "thru_hole circle (at 0 0) (size 2 2) (drill 0.5) (layers *.Cu *.Mask)";

    [Theory]
    [InlineData("(gr_poly (pts (xy -2 -1) (xy 2 -1) (xy 2 1) (xy -2 1)) (width 0))", 4, 2)]
    [InlineData(
        "(gr_rect (start -1 -1) (end 0 1) (width 0) (fill yes)) (gr_rect (start 0 -1) (end 1 1) (width 0) (fill yes))",
        2,
        2
    )]
    [InlineData("(gr_circle (center 0 0) (end 2 0) (width 0.1) (fill no))", 0.2, 0.2)]
    [InlineData("(gr_bbox (start -2 -2) (end 2 2)) (gr_vector (start 0 0) (end 3 0))", 0.2, 0.2)]
    public void Read_CustomPad_IsAsLargeAsItsDrawnCopper(string primitives, double width, double height)
    {
        var pad = PadOf($"smd custom {OnTop} (size 0.2 0.2) (options (anchor rect)) (primitives {primitives})");

        Assert.Equal((width, height, Sides.Top), (pad.Width, pad.Height, pad.Access));
    }

    [Fact]
    public void Read_CustomPadShapedLikeAnL_HasItsLandInTheWiderArmAndTurnedWithIt()
    {
        const string Corners = "(xy 0 0) (xy 4 0) (xy 4 4) (xy 2 4) (xy 2 0.5) (xy 0 0.5)";

        var pad = PadOf(
            $"smd custom (at 0 0 90) (layers F.Cu F.Mask) (size 0 0) (primitives (gr_poly (pts {Corners})))"
        );

        Assert.Equal(new PadLand(new Point(2, 3), 2, 4, IsRound: false), pad.LandOn(Sides.Top));
    }

    [Fact]
    public void Read_PadStack_GivesEachSideItsOwnLand()
    {
        const string Stack =
            "(padstack (mode custom) (layer In1.Cu (size 9 9)) (layer B.Cu (shape rect) (size 1 0.8) (offset 0.1 0)))";

        var pad = PadOf($"{Through} {Stack}");

        Assert.Equal(new PadLand(default, 2, 2, IsRound: true), pad.LandOn(Sides.Top));
        Assert.Equal(new PadLand(new Point(0.1, 0), 1, 0.8, IsRound: false), pad.LandOn(Sides.Bottom));
        Assert.Equal((0.8, 0.8), (pad.Width, pad.Height));
        Assert.Equal(2, PadOf($"{Through.Replace("*.Mask", "F.Mask")} {Stack}").Width);
    }

    [Theory]
    [InlineData("(backdrill (size 0.7) (layers B.Cu In2.Cu))", Sides.Top)]
    [InlineData("(tertiary_drill (size 0.7) (layers F.Cu In1.Cu))", Sides.Bottom)]
    [InlineData(
        "(front_post_machining countersink (size 1.5) (angle 90)) (back_post_machining counterbore (size 1))",
        Sides.None
    )]
    public void Read_BackdrilledPadOrVia_IsClosedOnTheSideThatIsCutOff(string drills, Sides access)
    {
        var via = BoardOf(
            $"(kicad_pcb (setup (tenting none)) (via (at 0 0) (size 1) (drill 0.3) {drills} (layers F.Cu B.Cu)))"
        ).Pads[0];

        Assert.Equal((access, access), (PadOf($"{Through} {drills}").Access, via.Access));
    }

    [Theory]
    [InlineData(KiCad10, "-0.1", "", "", 0.8, Sides.Top)]
    [InlineData(KiCad10, "-0.1", "-0.2", "", 0.6, Sides.Top)]
    [InlineData(KiCad10, "-0.1", "-0.2", "-0.3", 0.4, Sides.Top)]
    [InlineData(KiCad10, "-0.1", "-0.2", "0.3", 1, Sides.Top)]
    [InlineData(KiCad10, "0", "-0.5", "", 1, Sides.None)]
    [InlineData(KiCad10, "-0.1", "", "0", 1, Sides.Top)]
    [InlineData(KiCad8, "-0.1", "0", "0", 0.8, Sides.Top)]
    public void Read_MaskMargin_IsThePadsElseTheFootprintsElseTheBoards(
        int version,
        string board,
        string footprint,
        string own,
        double width,
        Sides access
    )
    {
        static string Margin(string value) => value.Length == 0 ? "" : $"(solder_mask_margin {value})";

        var pad = BoardOf(
            $"(kicad_pcb (version {version}) (setup (pad_to_mask_clearance {board}))"
                + $"(footprint x (at 0 0) (pad 1 smd rect {OnTop} (size 1 1) {Margin(own)}) {Margin(footprint)}))"
        ).Pads[0];

        Assert.Equal((width, access), (pad.Width, pad.Access));
    }

    [Fact]
    public void Read_MaskThatCoversTheWholeRing_ClosesThePad() =>
        Assert.Equal(Sides.None, PadOf($"{Through} (solder_mask_margin -0.8)").Access);

    [Fact]
    public void Read_OffCentreSlot_KeepsTheHoleAtThePositionAndTheCopperBesideIt()
    {
        var pad = PadOf("thru_hole rect (at 1 0 90) (size 4 2) (drill oval 0.6 1 (offset 1 0)) (layers *.Cu *.Mask)");

        Assert.Equal((new Point(1, 0), 0.6, new Point(0.6, 1)), (pad.Position, pad.Drill, pad.SlotSize));
        Assert.Equal(new PadLand(new Point(1, 1), 4, 2, IsRound: false), pad.LandOn(Sides.Bottom));
    }

    [Theory]
    [InlineData("castellated", true, false)]
    [InlineData("testpoint", false, true)]
    [InlineData("heatsink", false, false)]
    public void Read_PadProperty_IsKept(string property, bool isCastellated, bool isTestPoint)
    {
        var pad = PadOf($"{Through} (property pad_prop_{property})");

        Assert.Equal((isCastellated, isTestPoint), (pad.IsCastellated, pad.IsTestPoint));
    }

    [Fact]
    public void Read_Transform_ScalesThenTurnsThenMoves()
    {
        var board = BoardOf(
            $"(kicad_pcb (version {KiCad11}) (footprint x (transform (translate 10 20) (rotate 90) (scale 2 3))"
                + "(fp_ellipse (center 0 0) (major_radius 2) (minor_radius 1) (rotation_angle 0) (layer F.CrtYd))"
                + "(pad 1 smd rect (at 1 1 90) (size 1 1) (layers F.Cu F.Mask))))"
        );

        var (pad, body) = (board.Pads[0], board.Parts[0].Body);
        Assert.Equal((new Point(13, -18), 2, 3, 90), (pad.Position, pad.Width, pad.Height, pad.Rotation));
        Assert.Equal((13, -16), (body.Max(corner => corner.X), body.Max(corner => corner.Y)));
    }

    [Theory]
    [InlineData(KiCad10, "(pose 1 1)", "kicad.syntax")]
    [InlineData(KiCad11, "(pose 1 1)", "kicad.newer-version")]
    [InlineData(KiCad11, "(transform (translate 1 1) (shear 1))", "kicad.newer-version")]
    public void Read_UnreadableBoard_SaysSoIfItsKiCadIsNewer(int version, string place, string code)
    {
        var error = ErrorOf(
            $"(kicad_pcb (version {version})\n(footprint x {place} (pad 1 smd rect {OnTop} (size 1 1))))"
        );

        Assert.Equal((code, 2), (error.Code, error.Line));
    }

    [Fact]
    public void Read_BoardOfAnUnknownVersion_IsReadWithAWarningButNeverAsEmpty()
    {
        const string Board =
            $"(kicad_pcb (version 20990101) (footprint x (at 0 0) (pad 1 smd rect {OnTop} (size 1 1))))";

        Assert.Contains(Read(Board).Findings, finding => finding.Code == "kicad.newer-version");
        Assert.Contains(
            "newer than 10 (file version 20990101)",
            ErrorOf(Board.Replace("footprint", "component")).Message
        );
    }

    private static Pad PadOf(string items) =>
        Assert.Single(BoardOf($"(kicad_pcb (version {KiCad10}) (footprint x (at 0 0) (pad 1 {items})))").Pads);
}
