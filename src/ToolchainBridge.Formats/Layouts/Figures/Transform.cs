using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>
/// Scales, turns counter-clockwise, mirrors left to right and then moves: the order of both ODB++ and IPC-2581.
/// </summary>
internal readonly record struct Transform(Point At, double Degrees = 0, bool IsMirrored = false, double Scale = 1)
{
    public static Transform None => new(default, Scale: 1);

    public Point Apply(Point local)
    {
        var (x, y) = Turn(local, Degrees);
        return new Point(At.X + (Scale * (IsMirrored ? -x : x)), At.Y + (Scale * y));
    }

    public Point Undo(Point placed)
    {
        var x = (placed.X - At.X) / Scale;
        var y = (placed.Y - At.Y) / Scale;
        return Turn(new Point(IsMirrored ? -x : x, y), -Degrees);
    }

    /// <summary>The one transform that does what <paramref name="inner"/> does, and then what this does.</summary>
    public Transform After(Transform inner) =>
        new(
            Apply(inner.At),
            inner.Degrees + (inner.IsMirrored ? -Degrees : Degrees),
            IsMirrored != inner.IsMirrored,
            Scale * inner.Scale
        );

    public CentredLand Apply(CentredLand land)
    {
        var degrees = IsMirrored ? -(land.Degrees + Degrees) : land.Degrees + Degrees;
        return new CentredLand(land.Width * Scale, land.Height * Scale, land.IsRound, Angles.Normalize(degrees));
    }

    public Bounds Apply(Bounds local)
    {
        var (low, high) = (local.Low, local.High);
        return Bounds.Of([Apply(low), Apply(high), Apply(new Point(low.X, high.Y)), Apply(new Point(high.X, low.Y))]);
    }

    private static Point Turn(Point point, double degrees)
    {
        if (degrees == 0)
        {
            return point;
        }

        // SinCosPi is exact at right angles and, being managed code, the same on every system.
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new Point((point.X * cos) - (point.Y * sin), (point.X * sin) + (point.Y * cos));
    }
}
