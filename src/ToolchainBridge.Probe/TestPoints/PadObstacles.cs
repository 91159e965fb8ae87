using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Probe.TestPoints;

/// <summary>
/// What a new test pad must keep clear of, so that it can be added without moving anything, and then be touched.
/// </summary>
internal static class PadObstacles
{
    /// <summary>
    /// From a test pad's centre to copper under solder mask: its radius, and a clearance that any board maker can hold.
    /// </summary>
    private const double CopperMargin = (FreeSpace.PadDiameter / 2) + 0.25;

    /// <param name="board">With at least one pad, and with its copper if that is known.</param>
    /// <param name="bodies">Those of all parts, since a later build may fit one that this build leaves out.</param>
    public static FreeSpace SpaceOn(Sides side, Board board, IEnumerable<PartBody> bodies, AccessRules access)
    {
        var edge = new BoardEdge(board.Outline, board.Pads);
        var bounds = AccessRules.ExtentOf(board) ?? Box.Around(board.Pads.Select(pad => pad.Position));
        var space = new FreeSpace(bounds, place =>
            (!edge.IsKnown || edge.DepthOf(place) > 0) && access.Reach(TestPad(place, side)) == side
        );
        foreach (var line in board.Outline)
        {
            space.Block(line, FreeSpace.Margin);
        }

        foreach (var pad in board.Pads.Where(pad => pad.Copper.HasFlag(side) || pad.Kind == PadKind.Hole))
        {
            space.Block(Box.Around(pad.Extent()));
        }

        foreach (var area in access.KeepOuts.Where(area => area.Sides.HasFlag(side)))
        {
            space.Block(Box.Around([area.From, area.To]));
        }

        foreach (var body in bodies.Where(body => body.Side.HasFlag(side)))
        {
            BlockArea(space, [body.Corners], place => body.Covers(place, side), FreeSpace.Margin);
        }

        if (board.Copper is { } copper)
        {
            BlockCopper(space, copper, layer: side == Sides.Top ? 0 : copper.Layers.Count - 1);
        }

        return space;
    }

    private static Pad TestPad(Point place, Sides side) =>
        new(PadKind.Surface, place)
        {
            Width = FreeSpace.PadDiameter,
            Height = FreeSpace.PadDiameter,
            IsRound = true,
            IsTestPoint = true,
            Copper = side,
            Access = side,
        };

    /// <summary>A net's pour gives way to a new pad when it is filled again. Tracks and drawn shapes do not.</summary>
    private static void BlockCopper(FreeSpace space, BoardCopper copper, int layer)
    {
        var borders = new ZoneBorders(copper);
        foreach (var track in borders.OtherTracks.Where(track => track.Layer == layer))
        {
            space.Block(track.Path, (track.Width / 2) + CopperMargin);
        }

        foreach (
            var zone in copper.Zones.Where(zone =>
                zone.Layer == layer && (zone.Net is null || !FilledArea.IsPour(zone))
            )
        )
        {
            List<IReadOnlyList<Point>> rings = [zone.Outline, .. zone.Holes];
            BlockArea(space, rings, new FilledArea(rings).Contains, (borders.WidthAround(zone) / 2) + CopperMargin);
        }
    }

    private static void BlockArea(
        FreeSpace space,
        List<IReadOnlyList<Point>> rings,
        Func<Point, bool> isInside,
        double margin
    )
    {
        space.Block(Box.Around(rings[0]), isInside);
        rings.ForEach(ring => space.Block([.. ring, .. ring.Take(1)], margin));
    }
}
