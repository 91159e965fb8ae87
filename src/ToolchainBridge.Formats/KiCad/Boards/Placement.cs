using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>A position and an angle on KiCad's page, where y points down and angles are degrees counter-clockwise.</summary>
internal readonly record struct Placement(Point At, double Degrees)
{
    public static Placement Read(SExpressionScanner scanner)
    {
        var at = new Point(scanner.Number(), scanner.Number());
        return new Placement(at, scanner.AtAtom ? scanner.Number() : 0);
    }

    /// <summary>Where a point of a footprint lies on the page. Those of a bottom footprint are stored mirrored already.</summary>
    public Point Apply(Point local)
    {
        // SinCosPi is exact at right angles and, being managed code, the same on every system.
        var (sin, cos) = double.SinCosPi(Degrees / 180);
        return new Point(At.X + (local.X * cos) + (local.Y * sin), At.Y - (local.X * sin) + (local.Y * cos));
    }
}
