using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Where on the board to look.</summary>
internal sealed class Pads(IReadOnlyList<Place> places)
{
    private readonly ILookup<string, Place> _byPin = places.ToLookup(place => place.Pin);
    private readonly ILookup<string?, Place> _byNet = places.ToLookup(place => place.Net);

    public Fault Locate(FaultKind kind, IEnumerable<string?> nets, IEnumerable<string?> pins, string message)
    {
        var named = pins.OfType<string>().Distinct().ToList();
        return new Fault(kind, [.. nets.OfType<string>().Distinct()], named, message)
        {
            Places = [.. named.SelectMany(pin => _byPin[pin])],
        };
    }

    /// <summary>The shortest gaps that would join all the nodes (Prim's tree). Solder cannot bridge pads on opposite faces.</summary>
    public List<Gap> Closest(IReadOnlyList<TracedNode> nodes)
    {
        var apart = nodes
            .Select(node => node.Data)
            .Select(node => node.Nets.SelectMany(net => _byNet[net]).Union(node.Pins.SelectMany(pin => _byPin[pin.Name])).ToList())
            .Where(pads => pads.Count > 0)
            .ToList();
        var (joined, gaps) = (apart.Take(1).SelectMany(pads => pads).ToList(), new List<Gap>());
        for (var left = apart.Skip(1).ToList(); left.Count > 0;)
        {
            var (pads, gap) = left.SelectMany(pads => pads.SelectMany(_ => joined, (to, from) => (Pads: pads, Gap: Between(from, to))))
                .MinBy(found => ((found.Gap.From.Side & found.Gap.To.Side) == Sides.None, found.Gap.Distance));
            gaps.Add(gap);
            joined.AddRange(pads);
            left.Remove(pads);
        }

        return gaps;
    }

    private static Gap Between(Place from, Place to) =>
        new(from, to, Math.Round(new Point(from.X, from.Y).DistanceTo(new Point(to.X, to.Y)), 3));
}
