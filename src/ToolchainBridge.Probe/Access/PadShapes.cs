using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Access;

/// <summary>Distances within a pad's land and from its hole.</summary>
internal static class PadShapes
{
    /// <summary>
    /// The width of the copper around a pad's position on one side, its hole aside; 0 when the export gives no size.
    /// </summary>
    public static double Narrowest(this Pad pad, Sides side)
    {
        var land = pad.LandOn(side);
        return land.Centre == pad.Position
            ? Math.Min(land.Width, land.Height)
            : Math.Round(2 * Math.Max(pad.DepthIn(land, pad.Position), 0), 6);
    }

    /// <summary>How far a place lies inside one of its lands; below zero when it is outside.</summary>
    public static double DepthIn(this Pad pad, PadLand land, Point place) =>
        Depth(pad.ToLocal(place, land.Centre), land.Width, land.Height, land.IsRound);

    /// <summary>How far a place lies from the rim of its hole; below zero when it is inside.</summary>
    public static double FromHole(this Pad pad, Point place)
    {
        var (width, height) = pad.HoleSize();
        return -Depth(pad.ToLocal(place, pad.Position), width, height, isRound: true);
    }

    public static Point HoleSize(this Pad pad) => pad.SlotSize ?? new Point(pad.Drill, pad.Drill);

    /// <summary>A place on the board as an offset from a centre, along the pad's own axes.</summary>
    public static Point ToLocal(this Pad pad, Point place, Point centre) =>
        Rounded(PadAxes.Of(centre, pad.Rotation).ToLocal(place));

    public static Point ToBoard(this Pad pad, Point offset, Point centre) =>
        Rounded(PadAxes.Of(centre, pad.Rotation).ToBoard(offset.X, offset.Y));

    /// <summary>A round spot of its copper, as a pad with no hole.</summary>
    public static Pad Spot(this Pad pad, Point place, double width) =>
        pad with
        {
            Position = place,
            Width = width,
            Height = width,
            IsRound = true,
            Drill = 0,
            SlotSize = null,
            TopLand = null,
            BottomLand = null,
        };

    /// <summary>
    /// Rounds to a nanometre, so that symmetrical places compare as equal. Adding zero turns -0 into 0.
    /// </summary>
    private static Point Rounded(Point place) => new(Math.Round(place.X, 6) + 0.0, Math.Round(place.Y, 6) + 0.0);

    /// <summary>How far a place lies inside an upright rectangle or oval about the origin.</summary>
    private static double Depth(Point place, double width, double height, bool isRound)
    {
        var radius = Math.Min(width, height) / 2;
        var focus = new Point((width / 2) - radius, (height / 2) - radius);
        return isRound
            ? radius - place.DistanceTo(new Point(-focus.X, -focus.Y), focus)
            : Math.Min((width / 2) - Math.Abs(place.X), (height / 2) - Math.Abs(place.Y));
    }
}
