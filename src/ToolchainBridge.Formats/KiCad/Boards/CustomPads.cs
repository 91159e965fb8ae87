using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// Finds the widest upright rectangle inside the shapes that a custom pad is drawn with, by sampling them on a grid.
/// </summary>
internal static class CustomPads
{
    private const int Steps = 32;

    /// <summary>Lets a point on the very edge count as copper.</summary>
    private const double Slack = 1e-6;

    /// <summary>Null when the shapes are too thin for the grid to find an area in them.</summary>
    public static PadLand? Inscribe(IReadOnlyList<Drawing> shapes)
    {
        var (low, high) = BoundsOf(shapes);
        var step = new Point((high.X - low.X) / Steps, (high.Y - low.Y) / Steps);
        var rows = new ulong[Steps + 1];
        for (var row = 0; row <= Steps; row++)
        {
            foreach (var shape in shapes)
            {
                rows[row] |= Covered(shape, new Point(low.X, low.Y + (row * step.Y)), step.X);
            }
        }

        PadLand? best = null;
        (double Narrowest, double Area) most = (0, 0);
        for (var first = 0; first < Steps; first++)
        {
            var common = rows[first];
            for (var last = first + 1; last <= Steps && (common &= rows[last]) != 0; last++)
            {
                var (column, count) = LongestRun(common);
                var width = (count - 1) * step.X;
                var height = (last - first) * step.Y;
                var merit = (Math.Min(width, height), width * height);
                if (merit.CompareTo(most) > 0)
                {
                    var centre = new Point(
                        low.X + (column * step.X) + (width / 2),
                        low.Y + (first * step.Y) + (height / 2)
                    );
                    best = new PadLand(centre, width, height, IsRound: false);
                    most = merit;
                }
            }
        }

        return best;
    }

    private static Bounds BoundsOf(IReadOnlyList<Drawing> shapes)
    {
        var low = new Point(double.MaxValue, double.MaxValue);
        var high = new Point(double.MinValue, double.MinValue);
        foreach (var shape in shapes)
        {
            var pen = shape.Width / 2;
            foreach (var point in shape.Points)
            {
                low = new Point(Math.Min(low.X, point.X - pen), Math.Min(low.Y, point.Y - pen));
                high = new Point(Math.Max(high.X, point.X + pen), Math.Max(high.Y, point.Y + pen));
            }
        }

        return new Bounds(low, high);
    }

    /// <summary>
    /// A bit for each point of one row of the grid that lies under the pen, or inside the fill by the even-odd rule.
    /// </summary>
    private static ulong Covered(Drawing shape, Point rowStart, double step)
    {
        var reach = (shape.Width / 2) + Slack;
        var y = rowStart.Y;
        var (stroked, inside) = (0UL, 0UL);
        for (var i = 1; i < shape.Points.Count; i++)
        {
            var (a, b) = (shape.Points[i - 1], shape.Points[i]);
            if (y < Math.Min(a.Y, b.Y) - reach || y > Math.Max(a.Y, b.Y) + reach)
            {
                continue;
            }

            var crossing =
                shape.IsFilled && (a.Y > y) != (b.Y > y)
                    ? a.X + ((y - a.Y) * (b.X - a.X) / (b.Y - a.Y))
                    : double.MinValue;
            for (var column = 0; column <= Steps; column++)
            {
                var point = new Point(rowStart.X + (column * step), y);
                inside ^= point.X < crossing ? 1UL << column : 0;
                stroked |= point.DistanceTo(a, b) <= reach ? 1UL << column : 0;
            }
        }

        return stroked | inside;
    }

    /// <summary>
    /// Each pass shortens every run of ones by its highest bit, so the last to go is the lowest bit of the longest.
    /// </summary>
    private static (int Start, int Count) LongestRun(ulong bits)
    {
        var count = 1;
        for (; (bits & (bits >> 1)) != 0; count++)
        {
            bits &= bits >> 1;
        }

        return ((int)ulong.TrailingZeroCount(bits), count);
    }
}
