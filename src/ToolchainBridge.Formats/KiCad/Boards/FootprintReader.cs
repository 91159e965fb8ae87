using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads one <c>footprint</c>, which up to KiCad 5 is a <c>module</c>.</summary>
/// <param name="copper">Gains the footprint's own zones and shapes in copper; null when those are not wanted.</param>
internal sealed class FootprintReader(SExpressionScanner scanner, BoardContext context, CopperReader? copper)
{
    /// <summary>
    /// The first file version that keeps a footprint's zones in the footprint's frame, and not on the page.
    /// </summary>
    private const int FirstWithTransform = 20260616;

    private readonly List<PadReader> _pads = [];
    private readonly List<Drawing> _copper = [];
    private readonly List<Point> _courtyard = [];
    private readonly List<Point> _fabrication = [];
    private readonly List<List<Point>> _edges = [];
    private readonly List<IReadOnlyList<string>> _netTies = [];
    private readonly List<VariantEntry> _variants = [];
    private readonly PartFields _fields = new();
    private Placement? _placement;
    private double? _maskMargin;
    private string _reference = "";
    private string _value = "";
    private string _description = "";
    private bool _isTaggedAsNetTie;
    private Sides _side = Sides.Top;
    private bool _isDnp;

    /// <param name="edges">Gains what the footprint draws of the board's edge, on the page.</param>
    public PartDraft Read(List<List<Point>> edges)
    {
        var name = context.Values.Leading();
        while (scanner.OpenKnown(out var keyword))
        {
            ReadItem(keyword);
        }

        // KiCad always writes the position, and pads taken to lie at the page's corner would send a probe anywhere.
        var placement = _placement
            ?? (_pads.Count == 0 ? default : throw scanner.Error($"The footprint {_reference} has no position."));
        Point Place(Point local) => context.ToBoard(placement.Apply(local));
        edges.AddRange(_edges.Select(edge => edge.ConvertAll(placement.Apply)));
        _copper.ForEach(drawing => copper!.Add(drawing, placement));
        if (copper is not null)
        {
            _pads.ForEach(pad => pad.AddDrawnShapes(copper, placement));
        }

        var terminals = _pads.ConvertAll(pad => pad.Place(placement, _maskMargin));
        return new PartDraft(_reference, terminals)
        {
            Value = _value,
            Footprint = name,
            PartNumber = _fields.PartNumber,
            Description = _fields.Description,
            Height = _fields.Height,
            FootprintDescription = _description,
            NetTies = _isTaggedAsNetTie
                ? [NetTieSyntax.GroupOfTagged(name, terminals.Select(terminal => terminal.Number))]
                : _netTies,
            IsDnp = _isDnp || context.Release >= 8 ? _isDnp : null,
            Variants = _variants.ConvertAll(variant => variant.Over(_fields)),
            Side = _side,
            Body = Polygons.Hull(_courtyard.Select(Place)) is [_, ..] body
                ? body
                : Polygons.Hull(_fabrication.Select(Place)),
        };
    }

    private void ReadItem(string keyword)
    {
        switch (keyword)
        {
            case "pad":
                var pad = new PadReader(scanner, context);
                if (pad.ReadPad())
                {
                    _pads.Add(pad);
                }

                return;
            case "zone" when copper is not null && context.Version >= FirstWithTransform:
                _copper.AddRange(copper.ReadZone());
                return;
            case "zone" when copper is not null:
                copper.ReadZone().ForEach(fill => copper.Add(fill));
                return;
            case "transform":
                _placement = Placement.ReadTransform(scanner);
                return;
            case "solder_mask_margin":
                _maskMargin = context.ReadOwnMaskMargin(scanner);
                break;
            case "variant":
                _variants.Add(VariantReader.ReadEntry(scanner, context.Values));
                return;
            case "at":
                _placement = Placement.Read(scanner);
                break;
            case "layer":
                _side = context.CopperSides(scanner.Text()) == Sides.Bottom ? Sides.Bottom : Sides.Top;
                break;
            case "property" or "fp_text":
                ReadField(keyword);
                break;
            case "descr":
                _description = PartFields.Meaning(context.Values.Last());
                break;
            case "tags":
                _isTaggedAsNetTie = NetTieSyntax.IsTagged(context.Values.Last(), context.Version);
                break;
            case "net_tie_pad_groups":
                while (scanner.AtAtom)
                {
                    _netTies.Add(NetTieSyntax.Group(scanner.Text()));
                }

                break;
            case "attr":
                while (scanner.AtAtom)
                {
                    _isDnp |= scanner.Word().SequenceEqual("dnp"u8);
                }

                break;
            case var _ when DrawingReader.IsShape(keyword):
                ReadShape(keyword);
                return;
        }

        scanner.Close();
    }

    /// <summary>
    /// The reference and value are texts up to KiCad 7 and properties since. A user's own field may be called "value".
    /// </summary>
    private void ReadField(string keyword)
    {
        switch (keyword, scanner.Text())
        {
            case ("fp_text", "reference") or ("property", "Reference"):
                _reference = context.Values.Leading().Trim();
                break;
            case ("fp_text", "value") or ("property", "Value"):
                _value = context.Values.Leading();
                break;
            case ("property", "dnp") when context.Release == 7:
                _isDnp |= scanner.Word().IsEmpty;
                break;
            case ("property", var name):
                _fields.Set(name, context.Values.Leading());
                break;
        }
    }

    private void ReadShape(string shape)
    {
        switch (DrawingReader.PeekLayer(scanner))
        {
            case "F.CrtYd" or "B.CrtYd":
                _courtyard.AddRange(new DrawingReader(scanner, context).Read(shape).Points);
                break;
            case "F.Fab" or "B.Fab":
                _fabrication.AddRange(new DrawingReader(scanner, context).Read(shape).Points);
                break;
            case "Edge.Cuts":
                _edges.Add(new DrawingReader(scanner, context).Read(shape).Points);
                break;
            case var layer when copper is not null && context.CopperSides(layer) is not null:
                _copper.Add(new DrawingReader(scanner, context).Read(shape));
                break;
            default:
                scanner.Close();
                break;
        }
    }
}
