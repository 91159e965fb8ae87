using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.GenCad;

/// <summary>
/// The nets: their pins as nodes, and as vias whatever has no pin. A probe record follows the node or via that it lands
/// on.
/// </summary>
internal sealed class GenCadSignals(
    Board board,
    List<ProbePoint> probes,
    GenCadNames names,
    GenCadPadstacks padstacks,
    GenCadUnits units
)
{
    private readonly List<IGrouping<string, Pad>> _nets =
    [
        .. board
            .Pads.Where(pad => pad.Net is not null)
            .Distinct()
            .GroupBy(pad => pad.Net!)
            .OrderBy(net => net.Key, StringComparer.Ordinal),
    ];

    private readonly Dictionary<Pad, (int Number, Sides Side, Point Position)> _nails = probes
        .Index()
        .ToDictionary(probe => probe.Item.Whole, probe => (probe.Index + 1, probe.Item.Side, probe.Item.Pad.Position));

    public IEnumerable<string> Signals() =>
        _nets.SelectMany(net =>
            net.Where(pad => pad.Pin is not null)
                .GroupBy(pad => $"{names.Part(pad.Part!)} {names.Pin(pad.Pin!)}")
                .SelectMany(node => node.SelectMany(pad => Nail(node.Key, pad)).Prepend($"NODE {node.Key}"))
                .Prepend($"SIGNAL {names.Net(net.Key)}")
        );

    public IEnumerable<string> Routes()
    {
        var count = 0;
        foreach (var net in _nets.Where(net => net.Any(pad => pad.Pin is null)))
        {
            yield return $"ROUTE {names.Net(net.Key)}";
            foreach (var pad in net.Where(pad => pad.Pin is null))
            {
                var name = Invariant($"via{++count}");
                var layer = GenCadPadstacks.Layer(pad.Copper);
                yield return $"VIA {padstacks.NameOf(pad)} {units.Of(pad.Position)} {layer} "
                    + $"{units.Of(pad.Drill)} {name}";
                foreach (var nail in Nail(name, pad))
                {
                    yield return nail;
                }
            }
        }
    }

    // The tester's channel, its interface pin and the kind of probe are not ours to choose: -1 leaves them unset.
    private IEnumerable<string> Nail(string target, Pad pad) =>
        _nails.TryGetValue(pad, out var nail)
            ?
            [
                Invariant($"NAILLOC {target} N{nail.Number} {units.Of(nail.Position)} -1 -1 -1 ")
                    + Invariant($"{GenCadPadstacks.Layer(nail.Side)}"),
            ]
            : [];
}
