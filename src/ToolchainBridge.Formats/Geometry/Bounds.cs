using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Geometry;

/// <summary>An upright rectangle, by its lower left and upper right corners.</summary>
internal readonly record struct Bounds(Point Low, Point High)
{
    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    public double Diagonal => Low.DistanceTo(High);

    public Point Centre => new((Low.X + High.X) / 2, (Low.Y + High.Y) / 2);

    public static Bounds Of(ReadOnlySpan<Point> points)
    {
        var (low, high) = points.IsEmpty ? default : (points[0], points[0]);
        foreach (var (x, y) in points)
        {
            low = new Point(Math.Min(low.X, x), Math.Min(low.Y, y));
            high = new Point(Math.Max(high.X, x), Math.Max(high.Y, y));
        }

        return new Bounds(low, high);
    }

    public Bounds Widened(double by) => new(new Point(Low.X - by, Low.Y - by), new Point(High.X + by, High.Y + by));

    public bool Contains(Point point) => point.X >= Low.X && point.X <= High.X && point.Y >= Low.Y && point.Y <= High.Y;
}
