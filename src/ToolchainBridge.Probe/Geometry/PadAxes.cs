using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Geometry;

/// <summary>The axes of a rotated pad, which convert between the board's coordinates and the pad's own.</summary>
/// <param name="XAxis">The direction of the pad's x axis on the board, as a vector of length 1.</param>
internal readonly record struct PadAxes(Point Centre, Point XAxis)
{
    /// <summary>The same axes, turned counter-clockwise by a right angle.</summary>
    public PadAxes QuarterTurned => this with { XAxis = new Point(-XAxis.Y, XAxis.X) };

    public static PadAxes Of(Point centre, double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new PadAxes(centre, new Point(cos, sin));
    }

    public Point ToBoard(double x, double y) =>
        new(Centre.X + (x * XAxis.X) - (y * XAxis.Y), Centre.Y + (x * XAxis.Y) + (y * XAxis.X));

    public Point ToLocal(Point place)
    {
        var (x, y) = (place.X - Centre.X, place.Y - Centre.Y);
        return new Point((x * XAxis.X) + (y * XAxis.Y), (y * XAxis.X) - (x * XAxis.Y));
    }
}
