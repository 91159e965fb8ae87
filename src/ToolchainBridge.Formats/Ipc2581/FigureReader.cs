using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts.Figures;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// Reads shapes, and keeps the dictionaries of them. An entry may name a later one, so reading a shape gives a function
/// that makes its figure, and those of the dictionaries are not called before their first use.
/// </summary>
internal sealed class FigureReader(XmlCursor xml)
{
    private readonly Dictionary<(string Dictionary, string Id), Func<Figure>> _entries = [];
    private readonly Dictionary<string, double> _lineWidths = [];
    private readonly Dictionary<string, bool> _hollowFills = [];
    private int _depth;

    public void ReadDictionary(string name)
    {
        if (name is not ("DictionaryStandard" or "DictionaryUser" or "DictionaryLineDesc" or "DictionaryFillDesc"))
        {
            return;
        }

        if (xml["units"] is not null)
        {
            xml.ReadUnits();
        }

        foreach (var entry in xml.Children())
        {
            var id = xml.Text("id");
            foreach (var child in xml.Children())
            {
                if (child == "LineDesc")
                {
                    _lineWidths[id] = xml.Length("lineWidth");
                }
                else if (child == "FillDesc")
                {
                    _hollowFills[id] = IsHollow();
                }
                else if (Read(child) is { } make)
                {
                    Figure? figure = null;
                    _entries[(entry, id)] = () => figure ??= make();
                }
            }
        }
    }

    /// <summary>The shape at hand; null for an element that is none.</summary>
    public Func<Figure>? Read(string name) =>
        name switch
        {
            "StandardPrimitiveRef" => Entry("EntryStandard", xml.Text("id")),
            "UserPrimitiveRef" => Entry("EntryUser", xml.Text("id")),
            "UserSpecial" => ReadGroup(),
            "Line" or "Arc" or "Polyline" => ReadStroke(name),
            "Contour" or "Outline" or "Polygon" or "Profile" => ReadArea(name),
            _ => Primitive(name) is { } primitive ? Styled(primitive, ReadStyle()) : null,
        };

    /// <summary>The polygon and cut-outs of the element at hand, however it is filled.</summary>
    public Region ReadRegion(string name) => ReadRegion(name, new Style());

    /// <summary>Reads an Xform, whose offset comes before its rotation.</summary>
    public Transform ReadTransform()
    {
        var scale = xml.Number("scale", 1) is >= 1e-3 and <= 1e3 and var stated ? stated : 1;
        var turn = new Transform(default, xml.Number("rotation", 0), xml.Flag("mirror") == true, scale);
        return turn.After(new Transform(new Point(xml.Length("xOffset", 0), xml.Length("yOffset", 0))));
    }

    /// <summary>A shape with cut corners is taken as a rounded one, and a thermal as its whole ring.</summary>
    private Figure? Primitive(string name) =>
        name switch
        {
            "Circle" => RoundedRectangle.Circle(xml.Length("diameter")),
            "RectCenter" => new RoundedRectangle(xml.Length("width"), xml.Length("height")),
            "RectRound" => new RoundedRectangle(xml.Length("width"), xml.Length("height"), xml.Length("radius", 0)),
            "RectCham" => new RoundedRectangle(xml.Length("width"), xml.Length("height"), xml.Length("chamfer", 0)),
            "RectCorner" => Rectangle(xml.Point("lowerLeftX", "lowerLeftY"), xml.Point("upperRightX", "upperRightY")),
            "Oval" or "Ellipse" => RoundedRectangle.Oval(xml.Length("width"), xml.Length("height")),
            "Diamond" => Region.Diamond(xml.Length("width"), xml.Length("height")),
            "Triangle" => Region.Triangle(xml.Length("base"), xml.Length("height")),

            // The length is from corner to corner, and these are the circles within.
            "Hexagon" => RoundedRectangle.Circle(0.866 * xml.Length("length")),
            "Octagon" => RoundedRectangle.Circle(0.924 * xml.Length("length")),
            "Donut" or "Thermal" => Region.Ring(
                RoundedRectangle.Circle(xml.Length("outerDiameter")),
                RoundedRectangle.Circle(xml.Length("innerDiameter"))
            ),
            "Butterfly" or "Moire" or "Text" => FigureGroup.Empty,
            _ => null,
        };

    private static Region Rectangle(Point low, Point high) => new([low, new(high.X, low.Y), high, new(low.X, high.Y)]);

    private Func<Figure> Entry(string dictionary, string id) =>
        () =>
        {
            var make = _entries.GetValueOrDefault((dictionary, id)) ?? throw Undefined(id);
            if (++_depth > Limits.Depth)
            {
                throw xml.Error(
                    $"Shapes are nested more than {Limits.Depth} deep, or one of them contains itself.",
                    Errors.OverLimit
                );
            }

            var figure = make();
            _depth--;
            return figure.Count <= FigureGroup.MostShapes
                ? figure
                : throw xml.Error($"A shape is made of more than {FigureGroup.MostShapes} others.", Errors.OverLimit);
        };

    private Func<Figure> ReadGroup()
    {
        var members = xml.Children().Select(Read).OfType<Func<Figure>>().ToList();
        return () => new FigureGroup(members.ConvertAll(make => new Feature(make(), Transform.None)));
    }

    private Func<Figure> ReadStroke(string name)
    {
        var style = new Style();
        var path = name == "Polyline" ? ReadPath(style) : [xml.Point("startX", "startY")];
        if (name == "Line")
        {
            path.Add(xml.Point("endX", "endY"));
        }
        else if (name == "Arc")
        {
            path.AddArc(xml.Point("endX", "endY"), xml.Point("centerX", "centerY"), xml.Flag("clockwise") == true);
        }

        style = name == "Polyline" ? style : ReadStyle();
        return () => path.Count > 1 ? new StrokedLine(path, style.Width()) : FigureGroup.Empty;
    }

    private Func<Figure> ReadArea(string name)
    {
        var style = new Style();
        return Styled(ReadRegion(name, style), style);
    }

    private Region ReadRegion(string name, Style style)
    {
        if (name == "Polygon")
        {
            return new Region(ReadPath(style));
        }

        var region = new Region([]);
        foreach (var child in xml.Children())
        {
            if (child == "Polygon")
            {
                region.Outline.AddRange(ReadPath(style));
            }
            else if (child == "Cutout")
            {
                region.Holes.Add(ReadPath(new Style()));
            }
            else
            {
                ReadStyle(child, style);
            }
        }

        return region;
    }

    private List<Point> ReadPath(Style style)
    {
        List<Point> path = [];
        foreach (var child in xml.Children())
        {
            switch (child)
            {
                case "PolyStepCurve" when path.Count > 0:
                    path.AddArc(xml.Point(), xml.Point("centerX", "centerY"), xml.Flag("clockwise") != false);
                    break;
                case "PolyBegin" or "PolyStepSegment" or "PolyStepCurve":
                    path.Add(xml.Point());
                    break;
                case "Polygon":
                    path.AddRange(ReadPath(style));
                    break;
                default:
                    ReadStyle(child, style);
                    break;
            }
        }

        return path;
    }

    private static Func<Figure> Styled(Figure shape, Style style) =>
        () =>
        {
            var edge = style.IsHollow() ? (shape as RoundedRectangle)?.Outline() ?? (shape as Region)?.Outline : null;
            var figure = edge is { Count: > 1 } ? new StrokedLine(edge.Closed(), style.Width()) : shape;
            return style.Place is { } place ? new FigureGroup([new Feature(figure, place)]) : figure;
        };

    private Style ReadStyle()
    {
        var style = new Style();
        foreach (var child in xml.Children())
        {
            ReadStyle(child, style);
        }

        return style;
    }

    private void ReadStyle(string name, Style style)
    {
        switch (name)
        {
            case "Xform":
                style.Place = ReadTransform();
                break;
            case "LineDesc":
                var width = xml.Length("lineWidth");
                style.Width = () => width;
                break;
            case "LineDescRef":
                var line = xml.Text("id");
                style.Width = () => _lineWidths.TryGetValue(line, out var listed) ? listed : throw Undefined(line);
                break;
            case "FillDesc":
                var isHollow = IsHollow();
                style.IsHollow = () => isHollow;
                break;
            case "FillDescRef":
                var fill = xml.Text("id");
                style.IsHollow = () => _hollowFills.GetValueOrDefault(fill);
                break;
        }
    }

    private bool IsHollow() => xml.Is("fillProperty", "HOLLOW") || xml.Is("fillProperty", "VOID");

    private Findings.InputException Undefined(string id) =>
        xml.Error($"No dictionary has the entry {Errors.Quote(id)}.");

    /// <summary>How a shape is drawn.</summary>
    private sealed class Style
    {
        public Func<double> Width { get; set; } = () => 0;

        public Func<bool> IsHollow { get; set; } = () => false;

        public Transform? Place { get; set; }
    }
}
