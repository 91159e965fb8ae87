using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>Finds the full name of each net of an IPC-D-356 file. No two get the same one, so its connections are kept.</summary>
internal static class NetNameMatcher
{
    public static Dictionary<string, string> Match(BoardDraft cut, BoardDraft full)
    {
        var (cutNames, fullNames) = (cut.NetNames.ToList(), full.NetNames.ToList());
        var byStem = fullNames
            .SelectMany(name => CutNames.Stems(name).Select(stem => (stem, name)))
            .ToLookup(pair => pair.stem, pair => pair.name);
        var stems = cutNames.ToDictionary(name => name, CutNames.Stem);
        Dictionary<string, string> names = [];
        HashSet<string> taken = [];
        void Pair(IEnumerable<(string Cut, string Full)> pairs)
        {
            foreach (var pair in pairs.Where(pair => !names.ContainsKey(pair.Cut) && taken.Add(pair.Full)))
            {
                names[pair.Cut] = pair.Full;
            }
        }

        // The best evidence first: name and pins together, then a name that fits only one net, then the pins of a net with no real name.
        var sharingPins = PairsThatSharePins(cut, full);
        Pair(sharingPins.Where(pair => byStem[stems[pair.Cut]].Contains(pair.Full)));
        Pair(cutNames.Intersect(fullNames).Select(name => (name, name)));
        Pair(cutNames.Where(name => byStem[stems[name]].Count() == 1).Select(name => (name, byStem[stems[name]].First())));
        Pair(sharingPins.Where(pair => CutNames.IsMadeUp(pair.Cut)));

        var distinct = new DistinctNames([.. fullNames, .. cutNames]);
        foreach (var name in taken)
        {
            distinct.Take(name);
        }

        return cutNames.ToDictionary(name => name, name => names.GetValueOrDefault(name) ?? distinct.Take(name));
    }

    /// <summary>Those with the most pins in common come first.</summary>
    private static List<(string Cut, string Full)> PairsThatSharePins(BoardDraft cut, BoardDraft full)
    {
        // Past this many nets under one cut pin name, as with hundreds of TESTPOINT_n, the pin is no evidence.
        const int MostCollisions = 64;
        var fullNets = Connections(full).ToLookup(pin => pin.Key, pin => pin.Net);
        return
        [
            .. Connections(cut)
                .Where(pin => fullNets[pin.Key].Count() <= MostCollisions)
                .SelectMany(pin => fullNets[pin.Key].Select(net => (Pair: (pin.Net, net), Weight: 1.0 / fullNets[pin.Key].Count())))
                .GroupBy(vote => vote.Pair)
                .OrderByDescending(votes => votes.Sum(vote => vote.Weight))
                .Select(votes => votes.Key),
        ];
    }

    private static IEnumerable<((string, string) Key, string Net)> Connections(BoardDraft board) =>
        board
            .Parts.SelectMany(part =>
                part.Terminals.Where(terminal => terminal.Net is not null)
                    .Select(terminal => ((CutNames.Reference(part.Reference), CutNames.Pin(terminal.Number)), terminal.Net!))
            )
            .Distinct();
}
