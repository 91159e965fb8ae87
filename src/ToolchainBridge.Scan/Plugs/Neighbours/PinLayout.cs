using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Scan.Plugs.Neighbours;

/// <summary>
/// Where the pins of one part lie: by its pads where the exports have them, and else by its numbering.
/// </summary>
internal sealed class PinLayout
{
    /// <summary>A pad further off than this many others is no neighbour, even with nothing in between.</summary>
    private const int NearestPads = 12;

    private const double UsualPitchMillimetres = 2.54;

    private readonly bool _isScanDevice;
    private readonly List<(Pin Pin, Point At)> _pads;
    private readonly Dictionary<Pin, Point> _positions;
    private readonly ILookup<int?, Pin> _byOrdinal;
    private readonly ILookup<Point?, Pin> _byGridPlace;
    private readonly List<Pin> _unnumbered;
    private readonly int _lastOrdinal;

    /// <param name="isScanDevice">
    /// Such a part is numbered round its edge or as an even grid, where a connector may be anything.
    /// </param>
    public PinLayout(Part part, IEnumerable<Pad> pads, bool isScanDevice)
    {
        _isScanDevice = isScanDevice;
        _pads = [.. pads.Join(part.Pins, pad => pad.Pin, pin => pin.Number, (pad, pin) => (pin, pad.Position))];
        _positions = _pads.DistinctBy(pad => pad.Pin).ToDictionary();
        _byOrdinal = part.Pins.ToLookup(pin => PinNumbers.Ordinal(pin.Number));
        _byGridPlace = _byOrdinal[null].ToLookup(pin => PinNumbers.GridPlace(pin.Number));
        _unnumbered = [.. _byGridPlace[null]];
        _lastOrdinal = _byOrdinal.Max(pins => pins.Key) ?? 0;
    }

    /// <summary>The pins that solder could bridge a pin to. The pin itself may be among them.</summary>
    public IEnumerable<Pin> Beside(Pin pin)
    {
        if (PinNumbers.GridPlace(pin.Number) is { } place)
        {
            int[] steps = [-1, 0, 1];
            var around = steps
                .SelectMany(_ => steps, (x, y) => new Point(place.X + x, place.Y + y))
                .SelectMany(at => _byGridPlace[at]);
            return _isScanDevice ? around : around.Concat(ByPads(pin));
        }

        if (PinNumbers.Ordinal(pin.Number) is { } ordinal)
        {
            var mayHaveTwoRows = !_isScanDevice && !_positions.ContainsKey(pin);
            int[] ordinals = [ordinal - 1, ordinal + 1, .. mayHaveTwoRows ? InTwoRows(ordinal) : []];
            return ordinals.SelectMany(other => _byOrdinal[other]).Concat(ByPads(pin));
        }

        return _positions.ContainsKey(pin) ? ByPads(pin) : _unnumbered;
    }

    /// <summary>
    /// A pin's position, or else a guess from its number that only serves to compare lengths within the part.
    /// </summary>
    public Point RoughPlaceOf(Pin pin)
    {
        var (x, y) = PinNumbers.GridPlace(pin.Number) ?? new Point((PinNumbers.Ordinal(pin.Number) ?? 0) / 2.0, 0);
        return _positions.GetValueOrDefault(pin, new Point(x * UsualPitchMillimetres, y * UsualPitchMillimetres));
    }

    /// <summary>
    /// Numbers do not say whether they zigzag, run row after row, or run round, so each way's neighbours count.
    /// </summary>
    private int[] InTwoRows(int ordinal)
    {
        var shortRow = _lastOrdinal / 2;
        var longRow = (_lastOrdinal + 1) / 2;
        int[] steps = [2, shortRow, longRow];
        return
        [
            .. steps.Select(step => ordinal - step),
            .. steps.Select(step => ordinal + step),
            _lastOrdinal + 1 - ordinal,
        ];
    }

    /// <summary>Pads are neighbours when no third lies inside the circle that they span. That needs no pitch.</summary>
    private IEnumerable<Pin> ByPads(Pin pin)
    {
        if (!_positions.TryGetValue(pin, out var own))
        {
            return [];
        }

        const double Rounding = 0.95;
        var nearest = _pads
            .Where(pad => pad.Pin != pin)
            .OrderBy(pad => own.DistanceTo(pad.At))
            .Take(NearestPads)
            .ToList();
        return from pad in nearest
               let middle = new Point((own.X + pad.At.X) / 2, (own.Y + pad.At.Y) / 2)
               where !nearest.Exists(third => middle.DistanceTo(third.At) < Rounding * middle.DistanceTo(own))
               select pad.Pin;
    }
}
