using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Geometry;

/// <summary>An upright rectangle, its edges included.</summary>
public readonly record struct Box(Point Low, Point High)
{
    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    public double Area => Width * Height;

    public Point Centre => new((Low.X + High.X) / 2, (Low.Y + High.Y) / 2);

    public IReadOnlyList<Point> Corners => [Low, new(High.X, Low.Y), High, new(Low.X, High.Y)];

    /// <summary>The smallest that holds the points; a dot at the origin when there are none.</summary>
    public static Box Around(IEnumerable<Point> points) =>
        points.Select(point => new Box(point, point)).DefaultIfEmpty().Aggregate((a, b) => a.Union(b));

    public Box Union(in Box other) =>
        new(
            new Point(Math.Min(Low.X, other.Low.X), Math.Min(Low.Y, other.Low.Y)),
            new Point(Math.Max(High.X, other.High.X), Math.Max(High.Y, other.High.Y))
        );

    public Box Grown(double margin) =>
        new(new Point(Low.X - margin, Low.Y - margin), new Point(High.X + margin, High.Y + margin));

    public bool Meets(in Box other) =>
        Low.X <= other.High.X && other.Low.X <= High.X && Low.Y <= other.High.Y && other.Low.Y <= High.Y;

    public bool Contains(Point point) => point.X >= Low.X && point.X <= High.X && point.Y >= Low.Y && point.Y <= High.Y;
}
