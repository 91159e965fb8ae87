using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Bounds;

/// <summary>
/// Held and Karp's bound, carried over to sets. A tour is a spanning tree of the sets and one more edge, in which the
/// chosen vertex of each set has two edges, at most one of them to any one set, and its other vertices have none. Those
/// rules are replaced by penalties, which subgradient steps raise on a sparse graph. Any penalties give a true bound,
/// since the tree that counts is sought among all pairs of vertices.
/// </summary>
internal sealed class HeldKarpBound<TMetric>(VertexSets vertices, TMetric metric, CancellationToken cancellation)
    where TMetric : struct, IMetric
{
    private const int Passes = 8;
    private const int StepsPerPass = 125;
    private const int NearVertices = 16;

    private readonly LagrangeMultipliers _penalties = new(vertices);

    public long Compute(long knownLength)
    {
        if (vertices.SetCount < 2)
        {
            return 0;
        }

        // A tour of two sets takes one edge twice, which the penalties do not allow for. It needs none.
        var pairs = NearPairs();
        var bound = FullTree(pairs);
        var step = 0.25 * knownLength / vertices.SetCount;
        for (var pass = 0; pass < Passes && vertices.SetCount > 2; pass++)
        {
            Edge[] edges =
            [
                .. pairs.Select(pair => _penalties.EdgeBetween(pair.From, pair.To, metric.Cost(pair.From, pair.To))),
            ];
            var tree = new SpanningTree(vertices, edges);
            for (var i = 0; i < StepsPerPass; i++, step *= 0.995)
            {
                cancellation.ThrowIfCancellationRequested();
                _penalties.Adjust(edges, tree.Cheapest(_penalties), step);
            }

            bound = Math.Max(bound, FullTree(pairs) - _penalties.Offset());
        }

        // The margin is far above the rounding error of the sums.
        return (long)Math.Ceiling(bound * (1 - 1e-9));
    }

    private SortedSet<(int From, int To)> NearPairs()
    {
        var pairs = new SortedSet<(int, int)>();
        var tree = new KdTree(vertices.Axes);
        var nearest = new NearestList(NearVertices, [.. Enumerable.Range(0, vertices.Count)], vertices.SetOf);
        for (var vertex = 0; vertex < vertices.Count; vertex++)
        {
            foreach (var other in nearest.Around(vertex, tree))
            {
                pairs.Add((Math.Min(vertex, other), Math.Max(vertex, other)));
            }
        }

        return pairs;
    }

    /// <summary>
    /// The cheapest spanning tree with penalties, by Prim's method, plus its costliest edge. Its edges join the sparse
    /// graph.
    /// </summary>
    /// <remarks>
    /// Without its costliest edge a tour is a spanning tree, and that edge costs no less than the costliest of the
    /// cheapest tree.
    /// </remarks>
    private double FullTree(SortedSet<(int, int)> pairs)
    {
        var nearest = new (double Cost, int From, int To)[vertices.SetCount];
        Array.Fill(nearest, (double.MaxValue, 0, 0));
        List<int> outside = [.. Enumerable.Range(1, vertices.SetCount - 1)];
        var total = 0.0;
        var costliest = double.MinValue;
        for (var joined = 0; outside.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            joined = Reach(joined, outside, nearest);
            outside.Remove(joined);
            var (cost, from, to) = nearest[joined];
            total += cost;
            costliest = Math.Max(costliest, cost);
            pairs.Add((Math.Min(from, to), Math.Max(from, to)));
        }

        return total + costliest;
    }

    /// <summary>Notes the edges from the set that has just joined the tree, and gives the set to join next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Reach(int joined, List<int> outside, (double Cost, int From, int To)[] nearest)
    {
        var next = outside[0];
        foreach (var set in outside)
        {
            for (var from = vertices.First(joined); from < vertices.End(joined); from++)
            {
                for (var to = vertices.First(set); to < vertices.End(set); to++)
                {
                    var cost = metric.Cost(from, to) + _penalties.OfVertex(from) + _penalties.OfVertex(to);
                    if (cost >= nearest[set].Cost)
                    {
                        continue;
                    }

                    // The gates' penalties are never negative, and slow to look up, so they are added only where they
                    // could matter.
                    cost += _penalties.Towards(from, set) + _penalties.Towards(to, joined);
                    if (cost < nearest[set].Cost)
                    {
                        nearest[set] = (cost, from, to);
                    }
                }
            }

            next = nearest[set].Cost < nearest[next].Cost ? set : next;
        }

        return next;
    }
}
