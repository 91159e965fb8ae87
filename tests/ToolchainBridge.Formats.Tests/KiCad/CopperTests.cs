using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

public sealed class CopperTests
{
    private const string Triangle = "(pts (xy 0 0) (xy 4 0) (xy 4 -3))";

    private const string Board = $"""
        (kicad_pcb (version 20260616)
          (layers (0 "F.Cu" signal) (2 "B.Cu" signal) (4 "In1.Cu" power) (6 "In2.Cu" signal) (25 "Edge.Cuts" user))
          (footprint "x" (transform (translate 10 0) (rotate 90) (scale 1 1)) (property "Reference" "U1")
            (pad "1" smd custom (at 0 0) (size 1 1) (layers "F.Cu" "F.Mask") (net "A") (primitives (gr_poly {Triangle} (width 0)))
              (padstack (mode custom) (layer "B.Cu" (shape rect) (size 1 1))) (solder_mask_margin -0.1))
            (fp_line (start 0 0) (end 1 0) (stroke (width 0.3)) (layer "F.Cu"))
            (zone (net "A") (layer "F.Cu") (filled_polygon (layer "F.Cu") {Triangle})))
          (segment (start 1 1) (end 2 1) (width 0.2) (layer "In2.Cu") (net "A"))
          (arc (start -5 0) (mid 0 -5) (end 5 0) (width 0.25) (layers "B.Cu" "B.Mask") (net "B"))
          (via blind (at 1 1) (size 0.5) (drill 0.2) (layers "In1.Cu" "F.Cu") (net "A"))
          (via (at 2 1) (size 0.6) (drill 0.3) (backdrill (size 0.5) (layers "B.Cu" "In2.Cu")) (layers "F.Cu" "B.Cu") (net "A"))
          (via (at 3 1) (size 0.6) (drill 0.3) (tertiary_drill (size 0.5) (layers "F.Cu" "In1.Cu")) (layers "F.Cu" "B.Cu") (net "A"))
          (gr_rect (start 0 0) (end 1 1) (stroke (width 0)) (fill yes) (layer "B.Cu") (net "B"))
          (gr_line (start 0 0) (end 1 1) (stroke (width 1)) (layer "F.SilkS"))
          (zone (net "GND") (layers "In1.Cu" "B.Cu") (min_thickness 0.2) (polygon (pts (xy 0 0) (xy 9 0) (xy 9 9)))
            (filled_polygon (layer "In1.Cu") {Triangle}) (filled_polygon (layer "B.Cu") (island yes) {Triangle})))
        """;

    [Fact]
    public void Read_CopperNotWanted_HasNone() => Assert.Null(BoardOf(Board).Copper);

    [Fact]
    public void Read_TracksAndArcs_AreOnTheirLayersInTheBoardsFrame()
    {
        var copper = WithCopper(Board).Board.Copper;

        Assert.Equal(["F.Cu", "In1.Cu", "In2.Cu", "B.Cu"], copper.Layers);
        Assert.Equal(
            [(null, 0, 0.3), ("A", 2, 0.2), ("B", 3, 0.25)],
            copper.Tracks.Select(track => (track.Net, track.Layer, track.Width))
        );
        Assert.Equal(
            [new(10, 0), new(10, 1), new(1, -1), new(2, -1)],
            copper.Tracks.Take(2).SelectMany(track => track.Path)
        );
        Assert.Contains(new Point(0, 5), copper.Tracks[2].Path);
        Assert.All(copper.Tracks[2].Path, point => Assert.Equal(5, point.DistanceTo(default), 1e-5));
    }

    [Fact]
    public void Read_Vias_JoinOnlyTheLayersThatKeepTheirPlating() =>
        Assert.Equal(
            [new("A", new(1, -1), 0.5, 0, 1), new("A", new(2, -1), 0.6, 0, 1), new("A", new(3, -1), 0.6, 2, 3)],
            WithCopper(Board).Board.Copper.Vias
        );

    [Fact]
    public void Read_Zones_AreTheirFills()
    {
        var zones = WithCopper(Board).Board.Copper.Zones;

        Assert.Equal(
            [("A", 0), ("A", 0), ("B", 3), ("GND", 1), ("GND", 3)],
            zones.Select(zone => (zone.Net, zone.Layer))
        );
        Assert.Equal([new(10, 0), new(10, 4), new(7, 4)], zones[0].Outline);
        Assert.Equal([new(0, 0), new(4, 0), new(4, 3)], zones[3].Outline);
    }

    [Fact]
    public void Read_CustomPad_GivesItsDrawnShapesOnItsNet()
    {
        var pad =
            $"""(pad "1" smd custom (at 1 0 90) (size 1 1) (layers "B.Cu") (net "A") (primitives (gr_poly {Triangle} (width 0.1))))""";

        var copper = WithCopper($"(kicad_pcb (version 20260206) (footprint x (at 10 0) {pad}))").Board.Copper;

        Assert.Equal([new(11, 0), new(11, 4), new(8, 4)], Assert.Single(copper.Zones).Outline);
        Assert.Equal([("A", 1, 0.1)], copper.Tracks.Select(track => (track.Net, track.Layer, track.Width)));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("(filled_areas_thickness no)", 0)]
    public void Read_OldZone_IsDrawnRoundWithItsLeastWidth(string flag, int tracks)
    {
        var zone = $"(zone (net 1) (layer B.Cu) (min_thickness 0.25) {flag} (filled_polygon {Triangle}))";

        var copper = WithCopper($"(kicad_pcb (version 20171130) (net 1 GND) {zone})").Board.Copper;

        Assert.Equal(("GND", 1), (copper.Zones[0].Net, copper.Zones[0].Layer));
        Assert.Equal(
            Enumerable.Repeat((0.25, 4), tracks),
            copper.Tracks.Select(track => (track.Width, track.Path.Count))
        );
    }

    [Fact]
    public void Read_ZoneThatWasNeverFilled_IsWarnedOf() =>
        Assert.Equal(
            "kicad.unfilled-zones",
            Assert.Single(WithCopper($"(kicad_pcb (zone (net \"A\") (polygon {Triangle})))").Findings).Code
        );

    [Fact]
    public void Read_Mutated_GivesABoardOrOneError() =>
        Mutations.Read(Encoding.UTF8.GetBytes(Board), 1000, bytes => WithCopper(new DesignFile("a.kicad_pcb", bytes)));
}
