using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>The shorts that would give what their nodes read. Shorted nodes read alike, which leaves few sets to try.</summary>
internal static class ShortSuspects
{
    /// <summary>Among this many nodes that read alike, every three are tried.</summary>
    private const int MostForTriples = 24;

    /// <summary>Where more shorts than this fit one node, the log is too short to choose among them anyway.</summary>
    private const int MostForEachNode = 60;

    /// <summary>
    /// Where more nets than this all read one level, they are taken to be stuck and not shorted, as when a part has no supply.
    /// </summary>
    private const int MostConstant = 4;

    public static IEnumerable<Suspect> Of(List<TracedNode> nodes, CancellationToken cancellation)
    {
        var order = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        var failing = nodes.FindAll(node => node.Trace.Fails);
        var crowded = failing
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
            var pairs = failing.Where(other => order[other] > order[seed] && !alike.Contains(other)).Select(other => new[] { seed, other });
            return Sets(seed, alike)
                .Concat(pairs)
                .Where(set => !set.Where(node => node.Trace.Fails).All(crowded.Contains))
                .Select(set => set.OrderBy(node => order[node]).ToArray())
                .Select(Explain)
                .OfType<Suspect>()
                .Take(MostForEachNode)
                .Where(suspect => tried.Add(string.Join(',', suspect.Nodes.Select(node => order[node]))));
        });
    }

    /// <summary>
    /// The sets to try, those that explain the most first. A net that wins every fight, or that nothing reads, does not fail.
    /// </summary>
    private static IEnumerable<TracedNode[]> Sets(TracedNode seed, List<TracedNode> alike)
    {
        var (group, together) = (new List<TracedNode> { seed }, seed.Trace);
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

    private static Suspect? Explain(TracedNode[] nodes)
    {
        var all = Trace.Union(nodes.Select(node => node.Trace));
        var contested = all.DroveLow & all.DroveHigh;

        // Where the drivers agree, all read their level.
        if (
            BitSet.Meet(all.SawHigh, all.DroveLow & ~contested)
            || BitSet.Meet(all.SawLow, all.DroveHigh & ~contested)
            || !PullsCanExplain(nodes, all)
        )
        {
            return null;
        }

        var (lowWins, highWins) = (!BitSet.Meet(all.SawHigh, contested), !BitSet.Meet(all.SawLow, contested));
        if ((lowWins || highWins) && (!all.Drove.IsZero || all.IsConstant))
        {
            return new Suspect(
                lowWins && highWins ? FaultKind.Bridge
                    : lowWins ? FaultKind.WiredAnd
                    : FaultKind.WiredOr,
                nodes,
                Cost(nodes)
            );
        }

        var winner = Array.Find(nodes, node =>
            BitSet.Meet(node.Trace.Drove, contested)
            && !BitSet.Meet(all.SawHigh, node.Trace.DroveLow)
            && !BitSet.Meet(all.SawLow, node.Trace.DroveHigh)
        );
        return winner is not null ? new Suspect(FaultKind.Dominant, [winner, .. nodes.Where(node => node != winner)], Cost(nodes) + 1)
            : nodes is [{ Trace.Fails: true }, { Trace.Fails: true }] && BitSet.Meet(all.Wrong, contested)
                ? new Suspect(FaultKind.Bridge, nodes, Suspect.NoisyShort)
            : null;
    }

    /// <summary>
    /// While none is driven, opposite pulls upset the reads. A weak pull is never compared, so the data does not show it; it is assumed
    /// only where the drivers give the short away too.
    /// </summary>
    private static bool PullsCanExplain(TracedNode[] nodes, Trace all) =>
        !BitSet.Meet(all.Wrong & ~all.Drove, ~(all.WantedLow & all.WantedHigh))
        || (BitSet.Meet(all.Wrong, all.Drove) && nodes.All(node => !node.Trace.Drove.IsZero || BitSet.Meet(node.Trace.Wrong, all.Drove)));

    /// <summary>
    /// Two stuck nets are not one fault just because a short of both to a net that is held at that level would look the same.
    /// </summary>
    private static int Cost(TracedNode[] nodes)
    {
        var failing = Array.FindAll(nodes, node => node.Trace.Fails);
        var looksStuck = Trace.Union(failing.Select(node => node.Trace)).IsConstant && failing.Length < nodes.Length;
        return ((looksStuck ? failing.Length : 1) * Suspect.OneFault) + (5 * nodes.Length);
    }
}
