using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Where on the board to look.</summary>
internal sealed class PadLocator(IReadOnlyList<Place> places)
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

    /// <summary>The shortest gaps that would join all the nodes, by Prim's algorithm.</summary>
    public List<Gap> Closest(IReadOnlyList<TracedNode> nodes)
    {
        var padsOfNodes = nodes.Select(node => PadsOf(node.Data)).Where(pads => pads.Count > 0).ToList();
        var joined = padsOfNodes.Take(1).SelectMany(pads => pads).ToList();
        var apart = padsOfNodes.Skip(1).ToList();
        var gaps = new List<Gap>();
        while (apart.Count > 0)
        {
            var candidates =
                from pads in apart
                from to in pads
                from start in joined
                select (Pads: pads, Gap: Between(start, to));
            var nearest = candidates.MinBy(candidate => (IsBetweenFaces(candidate.Gap), candidate.Gap.Distance));
            gaps.Add(nearest.Gap);
            joined.AddRange(nearest.Pads);
            apart.Remove(nearest.Pads);
        }

        return gaps;
    }

    private List<Place> PadsOf(NodeData node) =>
        [.. node.Nets.SelectMany(net => _byNet[net]).Union(node.Pins.SelectMany(pin => _byPin[pin.Name]))];

    /// <summary>Solder cannot bridge pads on opposite faces, so such a gap is the last choice.</summary>
    private static bool IsBetweenFaces(Gap gap) => (gap.From.Side & gap.To.Side) == Sides.None;

    private static Gap Between(Place from, Place to) =>
        new(from, to, Math.Round(new Point(from.X, from.Y).DistanceTo(new Point(to.X, to.Y)), 3));
}
