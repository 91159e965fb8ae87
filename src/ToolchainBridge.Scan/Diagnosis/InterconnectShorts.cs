using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// The shorts that would give what their nodes read. Shorted nodes read alike, which leaves few sets to try.
/// </summary>
internal static class InterconnectShorts
{
    /// <summary>Among this many nodes that read alike, every three are tried.</summary>
    private const int MostForTriples = 24;

    /// <summary>Where more shorts than this fit one node, the log is too short to choose among them anyway.</summary>
    private const int MostForEachNode = 60;

    /// <summary>
    /// Where more nets than this all read one level, they count as stuck and not shorted, as when a part has no supply.
    /// </summary>
    private const int MostConstant = 4;

    public static IEnumerable<InterconnectSuspect> Of(List<TracedNode> nodes, CancellationToken cancellation)
    {
        var order = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var failing = nodes.FindAll(node => node.Trace.Fails);
        var presumedStuck = failing
            .Where(node => node.Trace.IsConstant)
            .GroupBy(node => node.Trace.SawLow.IsZero)
            .Where(level => level.Count() > MostConstant)
            .SelectMany(level => level)
            .ToHashSet();
        var tried = new HashSet<string>();
        return failing.SelectMany(seed =>
        {
            cancellation.ThrowIfCancellationRequested();
            var alike = nodes.FindAll(node =>
                node != seed && (node.Trace.Fails || !node.Trace.Drove.IsZero) && node.Trace.AgreesWith(seed.Trace)
            );
            var pairs = failing
                .Where(other => order[other] > order[seed] && !alike.Contains(other))
                .Select(other => new[] { seed, other });
            return Sets(seed, alike)
                .Concat(pairs)
                .Where(set => !set.Where(node => node.Trace.Fails).All(presumedStuck.Contains))
                .Select(set => set.OrderBy(node => order[node]).ToArray())
                .Select(Explain)
                .OfType<InterconnectSuspect>()
                .Take(MostForEachNode)
                .Where(suspect => tried.Add(string.Join(',', suspect.Nodes.Select(node => order[node]))));
        });
    }

    /// <summary>
    /// The sets to try, those that explain the most first. A net whose driver always wins, or that nothing reads, does
    /// not fail.
    /// </summary>
    private static IEnumerable<TracedNode[]> Sets(TracedNode seed, List<TracedNode> alike)
    {
        var group = new List<TracedNode> { seed };
        var together = seed.Trace;
        foreach (var node in alike.Where(node => node.Trace.Fails && node.Trace.AgreesWith(together)))
        {
            group.Add(node);
            together = Trace.Union([together, node.Trace]);
        }

        var triples =
            alike.Count > MostForTriples
                ? []
                : alike.SelectMany((second, i) => alike.Skip(i + 1), (second, third) => new[] { seed, second, third });
        return alike
            .Where(node => !node.Trace.Fails)
            .Select(TracedNode[] (node) => [.. group, node])
            .Prepend([.. group])
            .Concat(alike.Select(other => new[] { seed, other }))
            .Concat(triples)
            .Where(set => set.Length > 1);
    }

    private static InterconnectSuspect? Explain(TracedNode[] nodes)
    {
        var all = Trace.Union(nodes.Select(node => node.Trace));
        var contested = all.DroveLow & all.DroveHigh;

        // Where the drivers agree, all read their level.
        if (
            BitSet.Overlap(all.SawHigh, all.DroveLow & ~contested)
            || BitSet.Overlap(all.SawLow, all.DroveHigh & ~contested)
            || !PullsCanExplain(nodes, all)
        )
        {
            return null;
        }

        var lowWins = !BitSet.Overlap(all.SawHigh, contested);
        var highWins = !BitSet.Overlap(all.SawLow, contested);
        if ((lowWins || highWins) && (!all.Drove.IsZero || all.IsConstant))
        {
            var kind = (lowWins, highWins) switch
            {
                (true, true) => FaultKind.Bridge,
                (true, false) => FaultKind.WiredAnd,
                _ => FaultKind.WiredOr,
            };
            return new InterconnectSuspect(kind, nodes, Cost(nodes));
        }

        if (Array.Find(nodes, AlwaysWins) is { } winner)
        {
            return new InterconnectSuspect(
                FaultKind.Dominant,
                [winner, .. nodes.Where(node => node != winner)],
                Cost(nodes) + 1
            );
        }

        var isNoisyPair =
            nodes is [{ Trace.Fails: true }, { Trace.Fails: true }] && BitSet.Overlap(all.Wrong, contested);
        return isNoisyPair ? new InterconnectSuspect(FaultKind.Bridge, nodes, InterconnectSuspect.NoisyShort) : null;

        bool AlwaysWins(TracedNode node) =>
            BitSet.Overlap(node.Trace.Drove, contested)
            && !BitSet.Overlap(all.SawHigh, node.Trace.DroveLow)
            && !BitSet.Overlap(all.SawLow, node.Trace.DroveHigh);
    }

    /// <summary>
    /// While no node is driven, opposite pulls can explain a wrong read. A weak pull is never compared, so the data
    /// does not show it. One is assumed only where the short also shows while the nodes are driven.
    /// </summary>
    private static bool PullsCanExplain(TracedNode[] nodes, Trace all)
    {
        var wrongWhileUndriven = all.Wrong & ~all.Drove;
        var pulledBothWays = all.WantedLow & all.WantedHigh;
        if (!BitSet.Overlap(wrongWhileUndriven, ~pulledBothWays))
        {
            return true;
        }

        return BitSet.Overlap(all.Wrong, all.Drove)
            && nodes.All(node => !node.Trace.Drove.IsZero || BitSet.Overlap(node.Trace.Wrong, all.Drove));
    }

    /// <summary>
    /// Two stuck nets are not one fault just because a short of both to a net that is held at that level would look the
    /// same.
    /// </summary>
    private static int Cost(TracedNode[] nodes)
    {
        var failing = Array.FindAll(nodes, node => node.Trace.Fails);
        var looksStuck = Trace.Union(failing.Select(node => node.Trace)).IsConstant && failing.Length < nodes.Length;
        return ((looksStuck ? failing.Length : 1) * InterconnectSuspect.OneFault) + (5 * nodes.Length);
    }
}
