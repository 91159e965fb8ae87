namespace ToolchainBridge.Boards;

/// <summary>A place on the board, in millimetres.</summary>
/// <param name="X">To the right, seen from the top.</param>
/// <param name="Y">Upwards, seen from the top.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The straight distance to another point.</summary>
    public double DistanceTo(Point other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
}
