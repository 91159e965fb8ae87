using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Cluster optimisation: with the order of the sets frozen, the best vertex of each is a shortest path through layers.
/// </summary>
internal sealed class ClusterOptimisation<TMetric>(VertexSets vertices, TMetric metric)
    where TMetric : struct, IMetric
{
    /// <summary>Only a few vertices of the first set are tried once this many costs have been worked out.</summary>
    private const long MostWork = 30_000_000;

    private readonly long[] _reach = new long[vertices.Count];
    private readonly int[] _from = new int[vertices.Count];
    private long _work;

    /// <summary>A tour that is no longer than the given one.</summary>
    public int[] Improve(int[] tour, CancellationToken cancellation)
    {
        var smallest = Array.IndexOf(tour, tour.MinBy(vertex => vertices.Size(vertices.SetOf[vertex])));
        int[] best = [.. tour[smallest..], .. tour[..smallest]];
        var sets = Array.ConvertAll(best, vertex => vertices.SetOf[vertex]);
        var bestLength = Tours.Length(best, metric);
        _work = 0;
        foreach (
            var start in Enumerable.Range(vertices.First(sets[0]), vertices.Size(sets[0])).Prepend(best[0]).Distinct()
        )
        {
            var (length, last) = Shortest(start, sets, cancellation);
            if (length < bestLength)
            {
                bestLength = length;
                for (var i = best.Length - 1; i >= 0; i--, last = _from[last])
                {
                    best[i] = last;
                }
            }

            if (_work > MostWork)
            {
                break;
            }
        }

        return best;
    }

    private (long Length, int Last) Shortest(int start, int[] sets, CancellationToken cancellation)
    {
        _reach[start] = 0;
        var (first, end) = (start, start + 1);
        foreach (var set in sets.AsSpan(1))
        {
            for (var vertex = vertices.First(set); vertex < vertices.End(set); vertex++)
            {
                cancellation.ThrowIfCancellationRequested();
                (_reach[vertex], _from[vertex]) = Cheapest(vertex, first, end);
            }

            (first, end) = (vertices.First(set), vertices.End(set));
        }

        return Cheapest(start, first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Reach, int From) Cheapest(int vertex, int first, int end)
    {
        var best = (Reach: long.MaxValue, From: first);
        for (var from = first; from < end; from++)
        {
            var reach = _reach[from] + metric.Cost(from, vertex);
            best = reach < best.Reach ? (reach, from) : best;
        }

        _work += end - first;
        return best;
    }
}
