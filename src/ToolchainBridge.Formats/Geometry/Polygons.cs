using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Geometry;

/// <summary>Makes polygons from loose points and strokes, such as those of a courtyard or a board's edge.</summary>
internal static class Polygons
{
    /// <summary>The widest gap between strokes that still joins them, in millimetres.</summary>
    private const double Gap = 0.02;

    /// <summary>
    /// The corners of the convex hull, counter-clockwise (Andrew's monotone chain); empty when it has no area.
    /// </summary>
    public static List<Point> Hull(IEnumerable<Point> points)
    {
        var sorted = points.ToList();
        sorted.Sort((a, b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y));
        List<Point> hull = [];
        for (var half = 0; half < 2 && sorted.Count > 0; half++)
        {
            var floor = hull.Count;
            foreach (var point in sorted)
            {
                while (hull.Count >= floor + 2 && Turn(hull[^2], hull[^1], point) <= 1e-9)
                {
                    hull.RemoveAt(hull.Count - 1);
                }

                hull.Add(point);
            }

            hull.RemoveAt(hull.Count - 1);
            sorted.Reverse();
        }

        return hull.Count >= 3 ? hull : [];
    }

    /// <summary>Joins strokes end to end. A polyline that closes ends with its first point.</summary>
    public static List<IReadOnlyList<Point>> Chain(IEnumerable<List<Point>> strokes)
    {
        var unused = strokes
            .Where(stroke => stroke.Count > 1)
            .OrderBy(stroke => stroke[0].X)
            .ThenBy(stroke => stroke[0].Y)
            .ToList();
        var ends = new Dictionary<(long, long), Stack<List<Point>>>();
        foreach (var stroke in unused)
        {
            foreach (var cell in new[] { Cell(stroke[0]), Cell(stroke[^1]) })
            {
                ends.TryAdd(cell, []);
                ends[cell].Push(stroke);
            }
        }

        // A stroke is emptied once it is used.
        List<IReadOnlyList<Point>> chains = [];
        foreach (var stroke in unused.Where(stroke => stroke.Count > 0))
        {
            List<Point> chain = [.. stroke];
            stroke.Clear();
            for (var direction = 0; direction < 2; direction++)
            {
                while (!IsClosed(chain) && StrokeAt(ends, chain[^1]) is { } next)
                {
                    var isForward = next[0].DistanceTo(chain[^1]) <= next[^1].DistanceTo(chain[^1]);
                    chain.AddRange((isForward ? next : Enumerable.Reverse(next)).Skip(1));
                    next.Clear();
                }

                chain.Reverse();
            }

            chain[^1] = IsClosed(chain) ? chain[0] : chain[^1];
            chains.Add(chain);
        }

        return chains;
    }

    private static List<Point>? StrokeAt(Dictionary<(long, long), Stack<List<Point>>> ends, Point point)
    {
        var (x, y) = Cell(point);
        ReadOnlySpan<int> steps = [0, -1, 1];
        for (var i = 0; i < 9; i++)
        {
            while (ends.GetValueOrDefault((x + steps[i / 3], y + steps[i % 3]))?.TryPop(out var stroke) == true)
            {
                if (stroke.Count > 0)
                {
                    return stroke;
                }
            }
        }

        return null;
    }

    private static bool IsClosed(List<Point> chain) => chain.Count > 3 && chain[0].DistanceTo(chain[^1]) <= Gap;

    private static (long, long) Cell(Point point) => ((long)Math.Floor(point.X / Gap), (long)Math.Floor(point.Y / Gap));

    private static double Turn(Point a, Point b, Point c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
