using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>Cheapest insertion in random order. It looks only beside a set's neighbours, once any of them is on the tour.</summary>
internal sealed class FirstTour<TMetric>(Sites sites, Neighbours neighbours, TMetric metric)
    where TMetric : struct, IMetric
{
    private readonly int[] _next = new int[sites.Count];
    private readonly int[] _previous = new int[sites.Count];
    private readonly int[] _held = [.. Enumerable.Repeat(-1, sites.Count + 1)];
    private (int Cost, int Site, int After) _best;

    public int[] Build(SeededRandom random, CancellationToken cancellation)
    {
        int[] sets = [.. Enumerable.Range(0, sites.SetCount)];
        random.Shuffle<int>(sets);
        var start = sites.First(sets[0]) + random.Next(sites.Size(sets[0]));
        _held[neighbours.ClumpOf[start]] = _next[start] = _previous[start] = start;
        foreach (var set in sets.AsSpan(1))
        {
            cancellation.ThrowIfCancellationRequested();
            Insert(set, start);
        }

        var order = new int[sets.Length];
        for (int i = 0, site = start; i < order.Length; i++, site = _next[site])
        {
            order[i] = site;
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int set, int start)
    {
        _best = (int.MaxValue, -1, -1);
        for (var site = sites.First(set); site < sites.End(set); site++)
        {
            foreach (var clump in neighbours.Of(site))
            {
                if (_held[clump] is >= 0 and var other)
                {
                    Try(site, other);
                    Try(site, _previous[other]);
                }
            }
        }

        if (_best.Site < 0)
        {
            TryEverywhere(set, start);
        }

        var (_, chosen, after) = _best;
        (_previous[chosen], _next[chosen]) = (after, _next[after]);
        _held[neighbours.ClumpOf[chosen]] = _next[after] = _previous[_next[chosen]] = chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryEverywhere(int set, int start)
    {
        var after = start;
        do
        {
            for (var site = sites.First(set); site < sites.End(set); site++)
            {
                Try(site, after);
            }

            after = _next[after];
        } while (after != start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int site, int after)
    {
        var cost = metric.Cost(after, site) + metric.Cost(site, _next[after]) - metric.Cost(after, _next[after]);
        _best = cost < _best.Cost ? (cost, site, after) : _best;
    }
}
