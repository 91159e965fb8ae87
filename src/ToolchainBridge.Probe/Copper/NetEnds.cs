using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Chooses the end points of a net. A pad is left out only if every path between two chosen pads runs through it: while
/// those two are joined, so is that pad, however many opens there are.
/// </summary>
internal static class NetEnds
{
    /// <summary>Whether a part is soldered to it.</summary>
    public static bool IsPin(Pad? pad) => pad?.Kind is PadKind.Surface or PadKind.ThroughHole;

    public static List<int> PinsOf(NetGraph net) =>
        [.. Enumerable.Range(0, net.Shapes.Count).Where(shape => IsPin(net.Shapes[shape].Pad))];

    /// <summary>Null when the copper does not join all the pins, so that the way between them is not known.</summary>
    public static List<Pad>? ByCopper(NetGraph net, Func<Pad, bool> canTouch)
    {
        var pins = PinsOf(net);
        if (net.Separators(pins) is not { } midPoints)
        {
            return null;
        }

        Pad PadOf(int shape) => net.Shapes[shape].Pad!;
        var openPins = pins.FindAll(pin => canTouch(PadOf(pin)));
        var chosen = openPins.ToHashSet();
        var hiddenEnds = pins.FindAll(pin => !chosen.Contains(pin) && !midPoints.Contains(pin));
        if (hiddenEnds.Count > 0)
        {
            // An end that cannot be touched is replaced by the pad that is nearest to it along the copper.
            var openVias = Enumerable
                .Range(0, net.Shapes.Count)
                .Where(shape => net.Shapes[shape].Pad is { Kind: PadKind.Via } via && canTouch(via));
            var nearest = net.Nearest([.. openPins, .. openVias]);
            chosen.UnionWith(hiddenEnds.Select(end => nearest[end]).OfType<int>());
        }

        chosen.ExceptWith(net.Separators(chosen)!);

        // A pin may have several pads, with the net's only other pin between them. The net is still tested from pin to
        // pin.
        if (openPins.GroupBy(pin => (PadOf(pin).Part, PadOf(pin).Pin)).ToList() is { Count: 2 } twoPins)
        {
            chosen.UnionWith([.. twoPins.Where(pads => !pads.Any(chosen.Contains)).Select(pads => pads.First())]);
        }

        return [.. chosen.Order().Select(PadOf)];
    }

    /// <summary>
    /// Every pin that can be touched, and for each that cannot, the nearest open via, which is most likely its own.
    /// </summary>
    public static List<Pad> ByPads(IReadOnlyList<Pad> pads, Func<Pad, bool> canTouch)
    {
        var open = pads.Where(canTouch).ToList();
        var vias = open.FindAll(pad => pad.Kind == PadKind.Via);
        var hidden = vias.Count == 0 ? [] : pads.Where(IsPin).Except(open).ToList();
        var tree = new BoxTree(vias.Select(via => new Box(via.Position, via.Position)));
        var standIns = hidden.Select(pin => NearestVia(pin.Position)).ToHashSet();
        return open.FindAll(pad => IsPin(pad) || standIns.Contains(pad));

        Pad NearestVia(Point place)
        {
            List<int> near = [];
            for (var reach = 1.0; double.IsFinite(reach); reach *= 2)
            {
                tree.Find(new Box(place, place).Grown(reach), near);
                var best = near.Order().Select(item => vias[item]).MinBy(via => via.Position.DistanceTo(place));
                if (best?.Position.DistanceTo(place) <= reach)
                {
                    return best;
                }
            }

            return vias[0];
        }
    }
}
