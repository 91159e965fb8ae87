using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// The copper of a pad or via on one layer, in the pad's own frame: about its anchor, before it is turned.
/// </summary>
internal sealed class PadShape
{
    private List<Drawing>? _primitives;
    private bool _hasSquareAnchor;

    public string Name { get; set; } = "circle";

    public Point Size { get; private set; }

    public Point Offset { get; set; }

    /// <summary>Reads one item if it is about the shape, and leaves its list in any case.</summary>
    public void ReadItem(string keyword, SExpressionScanner scanner, BoardContext context)
    {
        switch (keyword)
        {
            case "shape":
                Name = scanner.Text();
                break;
            case "size":
                var width = scanner.Number();
                Size = new Point(width, scanner.AtAtom ? scanner.Number() : width);
                break;
            case "offset":
                Offset = Placement.Read(scanner).At;
                break;
            case "options":
                while (scanner.OpenKnown(out var option))
                {
                    _hasSquareAnchor |= option == "anchor" && scanner.Text() == "rect";
                    scanner.Close();
                }

                return;
            case "primitives":
                ReadPrimitives(scanner, context);
                return;
        }

        scanner.Close();
    }

    /// <summary>The plain shape, which for a custom pad is only its anchor.</summary>
    /// <param name="scale">
    /// The footprint's scale along the pad's axes. A circle stays one, and takes their mean.
    /// </param>
    public PadLand Plain(Point scale)
    {
        var (x, y) = Name == "circle" ? ((scale.X + scale.Y) / 2, (scale.X + scale.Y) / 2) : (scale.X, scale.Y);
        var isRound = Name is "circle" or "oval" || (Name == "custom" && !_hasSquareAnchor);
        return new PadLand(new Point(Offset.X * scale.X, Offset.Y * scale.Y), Size.X * x, Size.Y * y, isRound);
    }

    /// <summary>The widest piece of its copper. KiCad does not scale the drawn shapes of a custom pad.</summary>
    public PadLand Widest(Point scale)
    {
        var plain = Plain(scale);
        if (
            Name != "custom"
            || _primitives is null
            || CustomPads.Inscribe([.. _primitives, AsDrawing(plain)]) is not { } drawn
        )
        {
            return plain;
        }

        var drawnWidth = Math.Min(drawn.Width, drawn.Height);
        var plainWidth = Math.Min(plain.Width, plain.Height);
        var centre = new Point(drawn.Centre.X + plain.Centre.X, drawn.Centre.Y + plain.Centre.Y);
        return drawnWidth >= plainWidth ? drawn with { Centre = centre } : plain;
    }

    /// <summary>The drawn shapes of a custom pad, about its anchor.</summary>
    public IEnumerable<Drawing> Drawn(Point scale)
    {
        var (x, y) = Plain(scale).Centre;
        var primitives = Name == "custom" ? _primitives : null;
        return primitives?.Select(drawn =>
            drawn with
            {
                Points = drawn.Points.ConvertAll(point => new Point(point.X + x, point.Y + y)),
            }
        )
            ?? [];
    }

    private static Drawing AsDrawing(PadLand anchor)
    {
        var (x, y) = (anchor.Width / 2, anchor.Height / 2);
        return anchor.IsRound
            ? new Drawing([default, default], anchor.Width, IsFilled: false)
            : new Drawing([new(-x, -y), new(x, -y), new(x, y), new(-x, y), new(-x, -y)], Width: 0, IsFilled: true);
    }

    /// <summary>
    /// A number box (<c>gr_bbox</c>) and a spoke (<c>gr_vector</c>) are not copper, so their keywords are skipped.
    /// </summary>
    private void ReadPrimitives(SExpressionScanner scanner, BoardContext context)
    {
        while (scanner.OpenKnown(out var keyword))
        {
            if (DrawingReader.IsShape(keyword))
            {
                (_primitives ??= []).Add(new DrawingReader(scanner, context).Read(keyword));
            }
            else
            {
                scanner.Close();
            }
        }
    }
}
