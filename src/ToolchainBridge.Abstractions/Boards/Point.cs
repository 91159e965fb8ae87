namespace ToolchainBridge.Boards;

/// <summary>A place on the board, in millimetres.</summary>
/// <param name="X">To the right, seen from the top.</param>
/// <param name="Y">Upwards, seen from the top.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The straight distance to another point.</summary>
    public double DistanceTo(Point other) =>
        Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));

    /// <summary>The distance to the nearest place on the straight line between two points.</summary>
    public double DistanceTo(Point from, Point to)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var along =
            from == to ? 0 : Math.Clamp((((X - from.X) * dx) + ((Y - from.Y) * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
        return DistanceTo(new Point(from.X + (along * dx), from.Y + (along * dy)));
    }
}
