namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// Chooses the cheapest suspects that account for each failing node once: an exact cover, by branch and bound.
/// </summary>
internal sealed class FewestFaults
{
    /// <summary>
    /// The first descent takes the best suspect at each node and is rarely beaten, so the rest of the search is kept
    /// short.
    /// </summary>
    private const int MostBranches = 100_000;

    private readonly List<TracedNode> _failing;
    private readonly Dictionary<TracedNode, InterconnectSuspect[]> _suspects;
    private readonly HashSet<TracedNode> _explained = [];
    private readonly List<InterconnectSuspect> _chosen = [];
    private (InterconnectSuspect[] Suspects, long Cost) _best = ([], long.MaxValue);
    private int _branches;

    private FewestFaults(List<InterconnectSuspect> suspects)
    {
        _suspects = suspects
            .SelectMany(suspect => suspect.Explains, (suspect, node) => (suspect, node))
            .GroupBy(pair => pair.node, pair => pair.suspect)
            .ToDictionary(group => group.Key, group => group.OrderBy(Share).ToArray());
        _failing = [.. suspects.SelectMany(suspect => suspect.Explains).Distinct().OrderBy(LeastShare)];
    }

    /// <summary>Every failing node must have a suspect of its own, so that there is a cover.</summary>
    public static InterconnectSuspect[] Among(List<InterconnectSuspect> suspects)
    {
        var search = new FewestFaults(suspects);
        search.Extend(0, 0, search._failing.Sum(search.LeastShare));
        return search._best.Suspects;
    }

    private static long Share(InterconnectSuspect suspect) => suspect.Cost / suspect.Explains.Count;

    private long LeastShare(TracedNode node) => Share(_suspects[node][0]);

    /// <param name="leastRemaining">No cover of the nodes that are left can cost less.</param>
    private void Extend(int from, long cost, long leastRemaining)
    {
        var next = _failing.FindIndex(from, node => !_explained.Contains(node));
        if (next < 0)
        {
            _best = ([.. _chosen], cost);
            return;
        }

        foreach (var suspect in _suspects[_failing[next]].Where(suspect => !suspect.Explains.Any(_explained.Contains)))
        {
            var left = leastRemaining - suspect.Explains.Sum(LeastShare);
            if (cost + suspect.Cost + left < _best.Cost && (_best.Suspects.Length == 0 || _branches++ < MostBranches))
            {
                _chosen.Add(suspect);
                _explained.UnionWith(suspect.Explains);
                Extend(next + 1, cost + suspect.Cost, left);
                _explained.ExceptWith(suspect.Explains);
                _chosen.RemoveAt(_chosen.Count - 1);
            }
        }
    }
}
