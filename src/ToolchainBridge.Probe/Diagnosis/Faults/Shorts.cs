using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Diagnosis.Faults;

/// <summary>Makes one fault of all the nets that are shorted to each other.</summary>
internal static class Shorts
{
    /// <summary>
    /// k - 1 bridges are enough to short k nets. They are assumed to be at the narrowest gaps (Kruskal's algorithm).
    /// </summary>
    /// <param name="pairs">Nets that are joined, perhaps through others.</param>
    /// <param name="describe">Says that some nets are shorted, with no full stop.</param>
    public static List<Fault> Of(
        ProbeData data,
        IEnumerable<(string Net, string Other)> pairs,
        Func<List<string>, string> describe
    )
    {
        var gaps = pairs
            .Select(pair => PadGaps.Between(data, pair.Net, pair.Other))
            .Select(pads => (Pads: pads, Copper: CopperGaps.Narrow(data, pads)))
            .OrderBy(gap => gap.Copper.Distance)
            .ToList();
        var nets = gaps.SelectMany(gap => new[] { gap.Pads.From.Net!, gap.Pads.To.Net! })
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var indexOf = nets.Index().ToDictionary(net => net.Item, net => net.Index);
        var groups = new DisjointSets(nets.Count);
        var bridges = gaps.FindAll(gap => groups.Join(indexOf[gap.Pads.From.Net!], indexOf[gap.Pads.To.Net!]));
        var bridgesOf = bridges.ToLookup(gap => groups.Find(indexOf[gap.Pads.From.Net!]));
        return
        [
            .. nets.GroupBy(
                net => groups.Find(indexOf[net]),
                (group, members) => FaultOf([.. members], [.. bridgesOf[group]])
            ),
        ];

        Fault FaultOf(List<string> members, List<(Gap Pads, Gap Copper)> own) =>
            At(members, own.ConvertAll(gap => gap.Pads), describe(members)) with
            {
                Closest = own.ConvertAll(gap => gap.Copper),
            };
    }

    /// <param name="message">With no full stop.</param>
    public static Fault At(List<string> nets, List<Gap> gaps, string message)
    {
        var places = gaps.SelectMany(gap => new[] { gap.From, gap.To }).Distinct().ToList();
        return new Fault(FaultKind.Bridge, nets, [.. places.Select(place => place.Pin).Distinct()], message + ".")
        {
            Places = places,
            Closest = gaps,
        };
    }

    public static string AreShorted(List<string> nets) => $"{Prose.List(nets)} are shorted";
}
