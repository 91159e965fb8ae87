using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>
/// The voltage of each rail: what its name states, or else that of the rails that ferrites and links join it to.
/// </summary>
internal sealed class RailVoltages(BoardWiring wiring)
{
    private const double LinkOhms = 1;

    private readonly Dictionary<Node, PinVoltage> _known = [];

    public PinVoltage Of(Node rail) => _known.TryGetValue(rail, out var voltage) ? voltage : _known[rail] = Find(rail);

    /// <summary>A name such as 2V5_3V3 offers a choice, and so states nothing.</summary>
    public static double? StatedVolts(Supply? supply)
    {
        if (supply?.Volts is null)
        {
            return null;
        }

        var offered = SignalName
            .Leaf(supply.Net)
            .Split('_', '-', '/')
            .Select(word => SupplyNames.Describe(word, isGround: false).Volts);
        return offered.OfType<double>().Distinct().Count() > 1 ? null : supply.Volts;
    }

    private PinVoltage Find(Node rail)
    {
        if (StatedVolts(rail.Supply) is { } own)
        {
            return PinVoltage.Of(own);
        }

        var joined = Joined(rail);
        return joined.Select(node => StatedVolts(node.Supply)).OfType<double>().Distinct().ToList() switch
        {
            [var volts] => PinVoltage.Of(volts),
            [] => new PinVoltage(joined.Select(node => node.Nets[0]).Min(StringComparer.Ordinal)!, null),

            // Links to two voltages cannot both be fitted, whatever the exports say.
            _ => new PinVoltage(rail.Nets[0], null),
        };
    }

    /// <summary>The search ends at a rail that states its voltage.</summary>
    private List<Node> Joined(Node rail)
    {
        List<Node> joined = [rail];
        for (var next = 0; next < joined.Count; next++)
        {
            var pins = StatedVolts(joined[next].Supply) is null ? joined[next].Pins : [];
            var links = pins.Select(pin => wiring.Parts[pin.Part]).Where(IsLink);
            var beyond = links.SelectMany(link => link.Part.Pins).Select(pin => wiring.NodeOf(pin.Net)).OfType<Node>();
            joined.AddRange([.. beyond.Where(node => node.Supply is { IsGround: false }).Except(joined)]);
        }

        return joined;
    }

    private bool IsLink(RecognisedPart part) =>
        part.Part.Pins.Count == 2
        && wiring.Parts.FittingOf(part.Reference) == Fitting.Fitted
        && part.Kind switch
        {
            PartKind.Wire or PartKind.NetTie => true,
            PartKind.Resistor or PartKind.Link => PartValue.Ohms(part.Part.Value) <= LinkOhms,
            _ => false,
        };
}
