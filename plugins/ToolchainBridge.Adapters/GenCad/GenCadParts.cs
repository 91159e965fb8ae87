using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.GenCad;

/// <summary>
/// The parts that have pads. Each gets a shape of its own, as seen from the top and on its true layers, placed at its
/// middle with no rotation or mirror: the board holds no part origins, and readers differ on the order in which they
/// turn and mirror.
/// </summary>
internal sealed class GenCadParts
{
    private readonly GenCadNames _names;
    private readonly GenCadPadstacks _padstacks;
    private readonly GenCadUnits _units;
    private readonly List<(Part Part, List<Pad> Pads)> _parts;
    private readonly Dictionary<string, PartSummary> _summaries;
    private readonly OrderedDictionary<(string Value, string Footprint), string> _devices = [];

    public GenCadParts(DesignResults results, GenCadNames names, GenCadPadstacks padstacks, GenCadUnits units)
    {
        _names = names;
        _padstacks = padstacks;
        _units = units;
        _summaries = results.Parts.ToDictionary(part => part.Reference);
        var board = results.Board;
        var pads = board.Pads.Where(pad => pad.Pin is not null).ToLookup(pad => pad.Part);
        _parts =
        [
            .. board
                .Parts.Where(part => pads.Contains(part.Reference))
                .Select(part => (part, pads[part.Reference].ToList())),
        ];
        foreach (var (part, _) in _parts)
        {
            _devices.TryAdd((part.Value, part.Footprint), Invariant($"DEV{_devices.Count + 1}"));
        }
    }

    public IEnumerable<string> Shapes() => _parts.SelectMany(each => Shape(each.Part, each.Pads));

    public IEnumerable<string> Components() => _parts.SelectMany(each => Component(each.Part, each.Pads));

    public IEnumerable<string> Devices() =>
        _devices.SelectMany(
            IEnumerable<string> (device) =>
                [
                    $"DEVICE {device.Value}",
                    $"PART {GenCadNames.Quote(device.Key.Value)}",
                    $"PACKAGE {GenCadNames.Quote(device.Key.Footprint)}",
                    $"VALUE {GenCadNames.Quote(device.Key.Value)}",
                ]
        );

    // Rounded, so that a pin's place is not the sum of two rounding errors.
    private static Point Middle(List<Pad> pads) =>
        new(Middle(pads.Select(pad => pad.Position.X)), Middle(pads.Select(pad => pad.Position.Y)));

    private static double Middle(IEnumerable<double> values) => Math.Round((values.Min() + values.Max()) / 2, 4);

    private IEnumerable<string> Shape(Part part, List<Pad> pads)
    {
        var middle = Middle(pads);
        var body = _summaries[part.Reference].Body;
        return
        [
            $"SHAPE {_names.Part(part.Reference)}",
            pads.Any(pad => pad.Drill > 0) ? "INSERT TH" : "INSERT SMD",
            .. _units.Lines([.. body.Concat(body.Take(1)).Select(Relative)]),
            .. pads.Select(pad =>
                $"PIN {_names.Pin(pad.Pin!)} {_padstacks.NameOf(pad)} {_units.Of(Relative(pad.Position))}"
                + $" TOP {GenCadUnits.Angle(pad.Rotation)} 0"
            ),
        ];

        Point Relative(Point point) => new(point.X - middle.X, point.Y - middle.Y);
    }

    private IEnumerable<string> Component(Part part, List<Pad> pads)
    {
        var summary = _summaries[part.Reference];

        // A component lies on one layer, so one that straddles the board's edge goes on top.
        var side = summary.Side == Sides.Bottom ? Sides.Bottom : Sides.Top;
        return
        [
            $"COMPONENT {_names.Part(part.Reference)}",
            $"DEVICE {_devices[(part.Value, part.Footprint)]}",
            $"PLACE {_units.Of(Middle(pads))}",
            $"LAYER {GenCadPadstacks.Layer(side)}",
            "ROTATION 0",
            $"SHAPE {_names.Part(part.Reference)} 0 0",
            .. summary.IsFitted ? Array.Empty<string>() : ["ATTRIBUTE tbridge DNP \"yes\""],
        ];
    }
}
