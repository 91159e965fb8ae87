using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads one <c>pad</c> or <c>via</c>. Positions stay as the file gives them: on the page, or within the footprint.</summary>
internal sealed class PadReader(SExpressionScanner scanner, BoardContext context)
{
    private Placement? _placement;
    private Point _size;
    private Point _offset;
    private double _drill;
    private Sides? _copper;
    private Sides _maskOpenings;
    private Sides _tenting = context.Tenting;
    private string? _net;
    private string _function = "";
    private PinType _type;

    /// <summary>Null for an opening in the paste or mask, which KiCad also stores as a pad.</summary>
    public Terminal? ReadPad()
    {
        var (number, type, shape) = (scanner.Text(), scanner.Text(), scanner.Text());
        var kind = type switch
        {
            "thru_hole" => PadKind.ThroughHole,
            "np_thru_hole" => PadKind.Hole,
            _ => PadKind.Surface,
        };
        ReadItems();
        if (_copper is null && _net is null && kind == PadKind.Surface)
        {
            return null;
        }

        // The position is the pad's anchor, as in KiCad's own exports. Where the copper is offset from it, the size is of the
        // copper that is centred there, since that is what a probe aimed at the position can count on.
        var (width, height) = (_size.X - (2 * Math.Abs(_offset.X)), _size.Y - (2 * Math.Abs(_offset.Y)));
        var isReachable = kind != PadKind.Hole && width > 0 && height > 0;
        var pad = Pad(kind, isReachable ? _maskOpenings : Sides.None) with
        {
            Width = isReachable ? Math.Round(width, 6) : _size.X,
            Height = isReachable ? Math.Round(height, 6) : _size.Y,
            IsRound = shape is "circle" or "oval",
            Drill = kind == PadKind.Surface ? 0 : _drill,
        };
        return new Terminal(number, _net)
        {
            Pad = pad,
            Type = _type,
            Function = KiCadText.PinFunction(_function, number, context.Release),
        };
    }

    public Pad ReadVia()
    {
        ReadItems();
        _copper ??= Sides.Both;
        return Pad(PadKind.Via, Sides.Both & ~_tenting) with { Width = _size.X, Height = _size.X, IsRound = true, Drill = _drill };
    }

    private Pad Pad(PadKind kind, Sides open)
    {
        var placement = _placement ?? throw scanner.Error("The pad or via that ends here has no position.");
        var copper = _copper ?? Sides.None;

        // Unlike its position, a pad's angle is stored with the footprint's added in.
        var rotation = ((placement.Degrees % 360) + 360) % 360;
        return new Pad(kind, placement.At)
        {
            Net = _net,
            Rotation = rotation,
            Copper = copper,
            Access = copper & open,
        };
    }

    private void ReadItems()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            switch (keyword)
            {
                case "net":
                    _net = context.ReadNet(scanner);
                    continue;
                case "tenting":
                    _tenting = context.ReadTenting(scanner);
                    continue;
                case "drill":
                    ReadDrill();
                    continue;
                case "at":
                    _placement = Placement.Read(scanner);
                    break;
                case "size":
                    var width = scanner.Number();
                    _size = new Point(width, scanner.AtAtom ? scanner.Number() : width);
                    break;
                case "layers":
                    ReadLayers();
                    break;
                case "pinfunction":
                    _function = scanner.Text();
                    break;
                case "pintype":
                    _type = KiCadText.PinTypeOf(scanner.Text());
                    break;
            }

            scanner.Close();
        }
    }

    /// <summary>Reads <c>(drill [oval] [width [height]] [(offset x y)])</c>. A slot counts by its smaller dimension.</summary>
    private void ReadDrill()
    {
        var start = scanner.Mark;
        if (!scanner.Word().SequenceEqual("oval"u8))
        {
            scanner.Mark = start;
        }

        _drill = scanner.AtAtom ? scanner.Number() : 0;
        _drill = scanner.AtAtom ? Math.Min(_drill, scanner.Number()) : _drill;
        while (scanner.OpenKnown(out var keyword))
        {
            _offset = keyword == "offset" ? Placement.Read(scanner).At : _offset;
            scanner.Close();
        }
    }

    private void ReadLayers()
    {
        while (scanner.AtAtom)
        {
            var layer = scanner.Text();
            _copper = context.CopperSides(layer) is { } sides ? (_copper ?? Sides.None) | sides : _copper;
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
