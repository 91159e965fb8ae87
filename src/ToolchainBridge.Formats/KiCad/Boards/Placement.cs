using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// A position and an angle on KiCad's page, where y points down and angles are degrees counter-clockwise.
/// </summary>
internal readonly record struct Placement(Point At, double Degrees)
{
    /// <summary>How a footprint is stretched along its own axes before it is turned; null when it is not.</summary>
    public Point? Scale { get; init; }

    public static Placement Read(SExpressionScanner scanner)
    {
        var at = new Point(scanner.Number(), scanner.Number());
        return new Placement(at, scanner.AtAtom ? scanner.Number() : 0);
    }

    /// <summary>Reads KiCad 11's <c>(transform (translate x y) (rotate degrees) (scale x y))</c>.</summary>
    public static Placement ReadTransform(SExpressionScanner scanner)
    {
        Point? at = null;
        var degrees = 0.0;
        var scale = new Point(1, 1);
        while (scanner.Open(out var keyword))
        {
            switch (Encoding.UTF8.GetString(keyword))
            {
                case "translate":
                    at = Read(scanner).At;
                    break;
                case "rotate":
                    degrees = scanner.Number();
                    break;
                case "scale":
                    scale = Read(scanner).At;
                    break;

                // To skip this, as other unknown items are skipped, would put the pads in the wrong place.
                case var other:
                    throw scanner.Error($"The footprint is placed with {Errors.Quote(other)}, which is not known.");
            }

            scanner.Close();
        }

        return at is { } place && scale is { X: > 0, Y: > 0 }
            ? new Placement(place, degrees) { Scale = scale == new Point(1, 1) ? null : scale }
            : throw scanner.Error("The footprint's transform has no position, or a scale that is not above zero.");
    }

    /// <summary>
    /// The scale along the axes of a pad that has some angle on the page. KiCad blends the two for a slanting pad.
    /// </summary>
    public Point ScaleAlong(double degrees)
    {
        if (Scale is not var (x, y))
        {
            return new Point(1, 1);
        }

        var (sin, cos) = double.SinCosPi((degrees - Degrees) / 180);
        return new Point((x * cos * cos) + (y * sin * sin), (x * sin * sin) + (y * cos * cos));
    }

    /// <summary>
    /// Where a point of a footprint lies on the page. Those of a bottom footprint are stored mirrored already.
    /// </summary>
    public Point Apply(Point local)
    {
        local = Scale is var (x, y) ? new Point(local.X * x, local.Y * y) : local;

        // SinCosPi is exact at right angles and, being managed code, the same on every system.
        var (sin, cos) = double.SinCosPi(Degrees / 180);
        return new Point(At.X + (local.X * cos) + (local.Y * sin), At.Y - (local.X * sin) + (local.Y * cos));
    }
}
