using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>Finds the pins that two exports connect differently, among the parts that both have.</summary>
internal sealed class NetComparison
{
    public NetComparison(BoardDraft used, BoardDraft other)
    {
        var common = used.Parts.Select(part => part.Reference).Intersect(other.Parts.Select(part => part.Reference)).ToHashSet();
        var (ours, theirs) = (Connections(used, common), Connections(other, common));
        var pins = ours.Select(pin => pin.Key).Union(theirs.Select(pin => pin.Key)).Order(NaturalOrder.Instance).ToList();
        var counterparts = Counterparts([.. pins.SelectMany(pin => ours[pin].Zip(theirs[pin]))]);
        foreach (var pin in pins)
        {
            var expected = ours[pin].Select(net => counterparts.GetValueOrDefault(net, net)).ToHashSet();
            if (!expected.SetEquals(theirs[pin]))
            {
                var onlyOurs = ours[pin].FirstOrDefault(net => !theirs[pin].Contains(net));
                Pins.Add((pin, onlyOurs, theirs[pin].FirstOrDefault(net => !expected.Contains(net))));
            }
        }

        Renamed =
        [
            .. counterparts
                .Where(pair => pair.Key != pair.Value && !(CutNames.IsMadeUp(pair.Key) && CutNames.IsMadeUp(pair.Value)))
                .Select(pair => (pair.Key, pair.Value))
                .OrderBy(pair => pair.Key, NaturalOrder.Instance),
        ];
    }

    /// <summary>Each pin that differs, with its net in either export; null where it is unconnected.</summary>
    public List<(string Pin, string? Used, string? Other)> Pins { get; } = [];

    /// <summary>The nets that go by another name in the other export.</summary>
    public List<(string Used, string Other)> Renamed { get; }

    /// <summary>The nets of each pin. An unnamed net of one pin counts as none, since only some releases make those.</summary>
    private static ILookup<string, string> Connections(BoardDraft board, HashSet<string> parts) =>
        board
            .Parts.SelectMany(part =>
                part.Terminals.Where(terminal => terminal.Net is not null && terminal.Number.Length > 0)
                    .Select(terminal => (part.Reference, Pin: $"{part.Reference}.{terminal.Number}", Net: terminal.Net!))
            )
            .Distinct()
            .Where(pin => parts.Contains(pin.Reference))
            .GroupBy(pin => pin.Net)
            .Where(net => net.Count() > 1 || !CutNames.IsMadeUp(net.Key))
            .SelectMany(net => net)
            .OrderBy(pin => pin.Net, StringComparer.Ordinal)
            .ToLookup(pin => pin.Pin, pin => pin.Net);

    /// <summary>Pairs nets one to one: by name, and then those whose names the other export lacks, by the most pins in common.</summary>
    private static Dictionary<string, string> Counterparts(List<(string Used, string Other)> shared)
    {
        var sameName = shared.Select(pair => pair.Used).Intersect(shared.Select(pair => pair.Other)).Where(net => !CutNames.IsMadeUp(net));
        var counterparts = sameName.ToDictionary(net => net);
        var taken = counterparts.Values.ToHashSet();
        foreach (var (pair, _) in shared.CountBy(pair => pair).OrderByDescending(votes => votes.Value))
        {
            if (!counterparts.ContainsKey(pair.Used) && taken.Add(pair.Other))
            {
                counterparts[pair.Used] = pair.Other;
            }
        }

        return counterparts;
    }
}
