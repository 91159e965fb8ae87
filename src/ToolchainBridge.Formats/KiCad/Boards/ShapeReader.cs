using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads a drawn line, rectangle, circle, arc, polygon or curve as a polyline.</summary>
internal static class ShapeReader
{
    public static bool IsShape(string keyword) => keyword is ['g', 'r', '_', ..] or ['f', 'p', '_', ..] and not "fp_text";

    /// <summary>The layer of the shape just opened. It is written after the points, which are worth reading on few layers.</summary>
    public static string PeekLayer(SExpressionScanner scanner)
    {
        var start = scanner.Mark;
        var layer = "";
        while (layer.Length == 0 && scanner.Open(out var keyword))
        {
            layer = keyword.SequenceEqual("layer"u8) ? scanner.Text() : "";
            scanner.Close();
        }

        scanner.Mark = start;
        return layer;
    }

    public static List<Point> Read(SExpressionScanner scanner, string shape)
    {
        Point start = default,
            end = default;
        Point? mid = null;
        var angle = 0.0;
        List<Point> points = [];
        while (scanner.OpenKnown(out var keyword))
        {
            switch (keyword)
            {
                // An arc among a polygon's points has none of its own, which bounds the recursion.
                case "pts" when shape != "arc":
                    ReadPoints(scanner, points);
                    continue;
                case "start" or "center":
                    start = Placement.Read(scanner).At;
                    break;
                case "mid":
                    mid = Placement.Read(scanner).At;
                    break;
                case "end":
                    end = Placement.Read(scanner).At;
                    break;
                case "angle":
                    angle = scanner.Number();
                    break;
            }

            scanner.Close();
        }

        return shape[(shape.IndexOf('_') + 1)..] switch
        {
            "line" => [start, end],
            "rect" => [start, new Point(end.X, start.Y), end, new Point(start.X, end.Y), start],
            "circle" => Curves.Around(start, end, 360),

            // Up to KiCad 5 an arc's "start" is its centre, and its "end" is where it starts.
            "arc" => mid is { } through ? Curves.Through(start, through, end) : Curves.Around(start, end, angle),
            "curve" when points.Count == 4 => Curves.Bezier(points),
            _ => points.Count > 0 ? [.. points, points[0]] : points,
        };
    }

    private static void ReadPoints(SExpressionScanner scanner, List<Point> points)
    {
        while (scanner.OpenKnown(out var keyword))
        {
            if (keyword == "arc")
            {
                points.AddRange(Read(scanner, keyword));
                continue;
            }

            if (keyword == "xy")
            {
                points.Add(Placement.Read(scanner).At);
            }

            scanner.Close();
        }
    }
}
