using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads one <c>pad</c> or <c>via</c>. A pad is placed once the rest of its footprint is known.</summary>
internal sealed class PadReader(SExpressionScanner scanner, BoardContext context)
{
    private readonly PadShape _front = new();
    private PadShape? _back;
    private Placement? _placement;
    private string _number = "";
    private PadKind _kind = PadKind.Via;
    private Point _hole;
    private Sides? _copper;
    private (string First, string Last) _span = ("F.Cu", "B.Cu");
    private List<(string From, string Through)>? _backdrills;
    private Sides _drilledAway;
    private Sides _maskOpenings;
    private double? _maskMargin;
    private Sides _tenting = context.Tenting;
    private string? _net;
    private string _function = "";
    private string _property = "";
    private PinType _type;

    /// <summary>False for an opening in the paste or mask, which KiCad also stores as a pad.</summary>
    public bool ReadPad()
    {
        _number = scanner.Text();
        _kind = scanner.Text() switch
        {
            "thru_hole" => PadKind.ThroughHole,
            "np_thru_hole" => PadKind.Hole,
            "smd" or "connect" => PadKind.Surface,
            var other => throw scanner.Error(
                $"Expected the type of pad {_number}, such as smd, found {Errors.Quote(other)}."
            ),
        };
        _front.Name = scanner.Text();
        ReadItems();
        return _copper is not null || _net is not null || _kind != PadKind.Surface;
    }

    /// <param name="maskMargin">The footprint's, if it has one.</param>
    public Terminal Place(Placement footprint, double? maskMargin) =>
        new(_number, _net)
        {
            Pad = Pad(footprint, _kind == PadKind.Hole ? Sides.None : _maskOpenings, maskMargin),
            Type = _type,
            Function = KiCadText.PinFunction(_function, _number, context.Release),
        };

    /// <summary>
    /// Adds the drawn shapes of a custom pad to the board's copper. The pad itself is only a piece inside them.
    /// </summary>
    public void AddDrawnShapes(CopperReader copper, Placement footprint)
    {
        var (local, degrees) = _placement!.Value;
        var anchor = new Placement(footprint.Apply(local), degrees);
        foreach (
            var (side, layer, shape) in new[] { (Sides.Top, "F.Cu", _front), (Sides.Bottom, "B.Cu", _back ?? _front) }
        )
        {
            foreach (var drawing in _copper?.HasFlag(side) == true ? shape.Drawn(footprint.ScaleAlong(degrees)) : [])
            {
                copper.Add(drawing with { Layer = layer, Net = _net }, anchor);
            }
        }
    }

    /// <param name="copper">Gains the via, if tracks are being read.</param>
    public Pad ReadVia(CopperReader? copper)
    {
        ReadItems();
        _copper ??= Sides.Both;
        var via = Pad(default, Sides.Both & ~_tenting, maskMargin: null);
        copper?.AddVia(via, _front.Size.X, _span, _backdrills ?? []);
        return via;
    }

    private Pad Pad(Placement footprint, Sides open, double? maskMargin)
    {
        // Unlike its position, a pad's angle is stored with the footprint's added in.
        var (local, degrees) = _placement!.Value;
        var anchor = new Placement(footprint.Apply(local), degrees);
        var scale = footprint.ScaleAlong(degrees);
        var isSlot = _hole.X != _hole.Y && _kind != PadKind.Surface;
        var slot = new Point(Math.Round(_hole.X * scale.X, 6), Math.Round(_hole.Y * scale.Y, 6));
        var copper = _copper ?? Sides.None;
        var pad = new Pad(_kind, context.ToBoard(anchor.At))
        {
            Net = _net,
            Rotation = Angles.Normalize(degrees),
            Drill =
                _kind == PadKind.Surface ? 0
                : isSlot ? Math.Min(slot.X, slot.Y)
                : (slot.X + slot.Y) / 2,
            SlotSize = isSlot ? slot : null,
            IsCastellated = _property == "pad_prop_castellated",
            IsTestPoint = _property == "pad_prop_testpoint",
            Copper = copper & ~_drilledAway,
            Access = copper & ~_drilledAway & open,
        };
        return new PadLands(anchor, scale, _maskMargin ?? maskMargin ?? context.MaskMargin).AddTo(
            pad,
            _front,
            _back ?? _front,
            context
        );
    }

    private void ReadItems()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            ReadItem(keyword);
        }

        if (_placement is null)
        {
            throw scanner.Error("The pad or via that ends here has no position.");
        }
    }

    private void ReadItem(string keyword)
    {
        switch (keyword)
        {
            case "net":
                _net = context.ReadNet(scanner);
                return;
            case "tenting":
                _tenting = context.ReadTenting(scanner);
                return;
            case "drill":
                ReadDrill();
                return;
            case "padstack":
                ReadStack();
                return;
            case "backdrill" or "tertiary_drill":
                ReadBackdrill();
                return;

            // A counterbore or countersink takes away the plating that joins that side's ring to the hole.
            case "front_post_machining"
            or "back_post_machining" when scanner.Text() is "counterbore" or "countersink":
                _drilledAway |= keyword == "front_post_machining" ? Sides.Top : Sides.Bottom;
                break;
            case "at":
                _placement = Placement.Read(scanner);
                break;
            case "layers":
                ReadLayers();
                break;
            case "solder_mask_margin":
                _maskMargin = context.ReadOwnMaskMargin(scanner);
                break;
            case "property":
                _property = scanner.Text();
                break;
            case "pinfunction":
                _function = context.Values.Last();
                break;
            case "pintype":
                _type = KiCadText.PinTypeOf(context.Values.Last());
                break;
            default:
                _front.ReadItem(keyword, scanner, context);
                return;
        }

        scanner.Close();
    }

    /// <summary>
    /// Reads <c>(drill [oval] [width [height]] [(offset x y)])</c>. The offset is that of the copper from the hole.
    /// </summary>
    private void ReadDrill()
    {
        var start = scanner.Mark;
        if (!scanner.Word().SequenceEqual("oval"u8))
        {
            scanner.Mark = start;
        }

        var width = scanner.AtAtom ? scanner.Number() : 0;
        _hole = new Point(width, scanner.AtAtom ? scanner.Number() : width);
        while (scanner.OpenKnown(out var keyword))
        {
            _front.Offset = keyword == "offset" ? Placement.Read(scanner).At : _front.Offset;
            scanner.Close();
        }
    }

    /// <summary>
    /// Reads <c>(padstack (mode custom) (layer "B.Cu" (shape rect) (size 1 1)))</c>. The pad's own shape is the
    /// front's.
    /// </summary>
    private void ReadStack()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            if (keyword != "layer" || scanner.Text() != "B.Cu")
            {
                scanner.Close();
                continue;
            }

            _back = new PadShape { Name = _front.Name };
            while (scanner.OpenKnown(out var item))
            {
                _back.ReadItem(item, scanner, context);
            }
        }
    }

    /// <summary>
    /// Reads <c>(backdrill (size 0.6) (layers "B.Cu" "In3.Cu"))</c>, which cuts that side's ring off from the net.
    /// </summary>
    private void ReadBackdrill()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            if (keyword == "layers")
            {
                var from = scanner.Text();
                var through = scanner.Text();
                _drilledAway |=
                    (context.CopperSides(from) ?? Sides.None) | (context.CopperSides(through) ?? Sides.None);
                (_backdrills ??= []).Add((from, through));
            }

            scanner.Close();
        }
    }

    private void ReadLayers()
    {
        while (scanner.AtAtom)
        {
            var layer = scanner.Text();
            if (context.CopperSides(layer) is { } sides)
            {
                _span = (_copper is null ? layer : _span.First, layer);
                _copper = (_copper ?? Sides.None) | sides;
            }

            _maskOpenings |= layer switch
            {
                "F.Mask" => Sides.Top,
                "B.Mask" => Sides.Bottom,
                "*.Mask" => Sides.Both,
                _ => Sides.None,
            };
        }
    }
}
