using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Cheapest insertion in random order. It looks only beside a set's neighbours, once any of them is on the tour.
/// </summary>
internal sealed class RandomInsertion<TMetric>(VertexSets vertices, NeighbourLists neighbours, TMetric metric)
    where TMetric : struct, IMetric
{
    private readonly int[] _next = new int[vertices.Count];
    private readonly int[] _previous = new int[vertices.Count];
    private readonly int[] _stopInClump = [.. Enumerable.Repeat(-1, vertices.Count + 1)];
    private (int Cost, int Vertex, int After) _best;

    public int[] Build(SeededRandom random, CancellationToken cancellation)
    {
        int[] sets = [.. Enumerable.Range(0, vertices.SetCount)];
        random.Shuffle<int>(sets);
        var start = vertices.First(sets[0]) + random.Next(vertices.Size(sets[0]));
        _stopInClump[neighbours.ClumpOf[start]] = start;
        _next[start] = start;
        _previous[start] = start;
        foreach (var set in sets.AsSpan(1))
        {
            cancellation.ThrowIfCancellationRequested();
            Insert(set, start);
        }

        var order = new int[sets.Length];
        for (int i = 0, vertex = start; i < order.Length; i++, vertex = _next[vertex])
        {
            order[i] = vertex;
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int set, int start)
    {
        _best = (int.MaxValue, -1, -1);
        for (var vertex = vertices.First(set); vertex < vertices.End(set); vertex++)
        {
            foreach (var clump in neighbours.Of(vertex))
            {
                if (_stopInClump[clump] is >= 0 and var other)
                {
                    Try(vertex, other);
                    Try(vertex, _previous[other]);
                }
            }
        }

        if (_best.Vertex < 0)
        {
            TryEverywhere(set, start);
        }

        var (_, chosen, after) = _best;
        var before = _next[after];
        _previous[chosen] = after;
        _next[chosen] = before;
        _next[after] = chosen;
        _previous[before] = chosen;
        _stopInClump[neighbours.ClumpOf[chosen]] = chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryEverywhere(int set, int start)
    {
        var after = start;
        do
        {
            for (var vertex = vertices.First(set); vertex < vertices.End(set); vertex++)
            {
                Try(vertex, after);
            }

            after = _next[after];
        } while (after != start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int vertex, int after)
    {
        var cost = metric.Cost(after, vertex) + metric.Cost(vertex, _next[after]) - metric.Cost(after, _next[after]);
        _best = cost < _best.Cost ? (cost, vertex, after) : _best;
    }
}
