using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// Reads one track, or a drawn line, rectangle, circle, ellipse, arc, polygon or curve, as a polyline.
/// </summary>
internal sealed class DrawingReader(SExpressionScanner scanner, BoardContext context)
{
    private readonly List<Point> _points = [];
    private Point _start;
    private Point _end;
    private Point? _mid;
    private Point _radii;
    private double _angle;
    private (double From, double To) _sweep;
    private double _width;
    private bool? _isFilled;
    private string _layer = "";
    private string? _net;

    public static bool IsShape(string keyword) =>
        keyword is ['g', 'r', '_', ..] or ['f', 'p', '_', ..] and not "fp_text";

    /// <summary>
    /// The layer of the shape just opened. It is written after the points, which are worth reading on few layers.
    /// </summary>
    public static string PeekLayer(SExpressionScanner scanner)
    {
        var start = scanner.Mark;
        var layer = "";
        while (layer.Length == 0 && scanner.Open(out var keyword))
        {
            layer = keyword.SequenceEqual("layer"u8) || keyword.SequenceEqual("layers"u8) ? scanner.Text() : "";
            scanner.Close();
        }

        scanner.Mark = start;
        return layer;
    }

    /// <param name="keyword">The keyword that the shape was opened with.</param>
    public Drawing Read(string keyword)
    {
        while (scanner.OpenKnown(out var item))
        {
            ReadItem(item, keyword);
        }

        var shape = keyword.AsSpan(keyword.IndexOf('_') + 1);
        List<Point> points = shape switch
        {
            "line" or "segment" => [_start, _end],
            "rect" => [_start, new Point(_end.X, _start.Y), _end, new Point(_start.X, _end.Y), _start],
            "circle" => Curves.Around(_start, _end, 360),
            "ellipse" => Curves.Ellipse(_start, _radii, _angle, 0, 360),
            "ellipse_arc" => Curves.Ellipse(_start, _radii, _angle, _sweep.From, _sweep.To),

            // Up to KiCad 5 an arc's "start" is its centre, and its "end" is where it starts.
            "arc" => _mid is { } through ? Curves.Through(_start, through, _end) : Curves.Around(_start, _end, _angle),
            "curve" when _points.Count == 4 => Curves.Bezier(_points),
            _ => _points.Count > 0 ? [.. _points, _points[0]] : _points,
        };

        // Before KiCad 6 said so, a polygon was always filled, and a circle or rectangle when it had no line.
        var isArea = shape is "poly" or "rect" or "circle" or "ellipse";
        return new Drawing(points, _width, isArea && (_isFilled ?? (shape is "poly" || _width == 0)))
        {
            Layer = _layer,
            Net = _net,
        };
    }

    private void ReadItem(string item, string keyword)
    {
        switch (item)
        {
            // An arc among a polygon's points has none of its own, which bounds the recursion.
            case "pts" when keyword != "arc":
                ReadPoints();
                return;
            case "net":
                _net = context.ReadNet(scanner);
                return;
            case "stroke":
                while (scanner.OpenKnown(out var part))
                {
                    _width = part == "width" ? scanner.Number() : _width;
                    scanner.Close();
                }

                return;
            case "start" or "center":
                _start = Placement.Read(scanner).At;
                break;
            case "mid":
                _mid = Placement.Read(scanner).At;
                break;
            case "end":
                _end = Placement.Read(scanner).At;
                break;
            case "angle" or "rotation_angle":
                _angle = scanner.Number();
                break;
            case "major_radius":
                _radii = _radii with { X = scanner.Number() };
                break;
            case "minor_radius":
                _radii = _radii with { Y = scanner.Number() };
                break;
            case "start_angle":
                _sweep.From = scanner.Number();
                break;
            case "end_angle":
                _sweep.To = scanner.Number();
                break;
            case "width":
                _width = scanner.Number();
                break;
            case "fill":
                _isFilled = scanner.Text() is "yes" or "solid";
                break;
            case "layer" or "layers":
                _layer = scanner.Text();
                break;
        }

        scanner.Close();
    }

    private void ReadPoints()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            if (keyword == "arc")
            {
                _points.AddRange(new DrawingReader(scanner, context).Read(keyword).Points);
                continue;
            }

            if (keyword == "xy")
            {
                _points.Add(Placement.Read(scanner).At);
            }

            scanner.Close();
        }
    }
}
