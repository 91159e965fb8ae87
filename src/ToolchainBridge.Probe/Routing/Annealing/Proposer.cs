using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Tries moves on a tour without changing it: stops are cut out, and each set is put back by whichever site now costs least.
/// </summary>
internal sealed class Proposer<TMetric>
    where TMetric : struct, IMetric
{
    /// <summary>
    /// A spot is tried again until a move passes, while its data are in the cache. On a large board that is most of the cost.
    /// </summary>
    private const int TriesPerSpot = 6;

    private const int ReconnectPercent = 60;
    private const int LeadPercent = 10;
    private const int MostOtherSites = 12;
    private const int StopsPerSite = 3;
    private const int OtherSiteNeighbours = 16;

    /// <summary>Each site's cost is raised at random by up to this much of the temperature, or a set would always choose alike.</summary>
    private const int NoisePercent = 80;

    private readonly Sites _sites;
    private readonly Neighbours _neighbours;
    private readonly TMetric _metric;
    private readonly Tour _tour;
    private readonly Draft _draft;
    private readonly Ruin _ruin;

    // The places to try for one set: the site at index i beside the stop at index i.
    private readonly int[] _stops = new int[512];
    private readonly (int Site, int Noise)[] _newcomers = new (int, int)[512];
    private Dice _dice;
    private long _work;

    public Proposer(Sites sites, Neighbours neighbours, TMetric metric, Tour tour)
    {
        (_sites, _neighbours, _metric, _tour) = (sites, neighbours, metric, tour);
        _draft = new Draft(tour, neighbours.ClumpOf);
        _ruin = new Ruin(sites, neighbours, tour, _draft);
    }

    /// <summary>Lists those of a batch of moves that pass the annealing test. They depend on the tour and the arguments alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(ulong seed, int count, double temperature, MoveList moves)
    {
        _draft.CatchUp();
        moves.Clear();
        (_dice, _work) = (new Dice(seed), 0);
        for (int i = 0, spot = 0, triesLeft = 0; i < count; i++)
        {
            if (triesLeft == 0)
            {
                (spot, triesLeft) = (_tour.Order[_dice.Next(_tour.Order.Length)], TriesPerSpot);
            }

            _ruin.Strike(spot, _metric, ref _dice);
            var reconnects = _ruin.Gaps.Length > 1 && _sites.SetCount - _ruin.Removed.Length > 3 && _dice.Chance(ReconnectPercent);
            var cuts = reconnects ? Reconnection.Apply(_ruin.Gaps, _draft, _metric) : default;
            var noise = (int)Math.Min(temperature * NoisePercent / 100, 1 << 28);
            var passes = Recreate(temperature * _dice.Exponential(), noise);
            var delta = _draft.Delta;
            _draft.Reset(passes ? moves : null);
            triesLeft = moves.EndMove(delta, cuts) ? 0 : triesLeft - 1;
            _work += 30 + (8 * _ruin.Removed.Length);
        }

        moves.Work = _work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate(double threshold, int noise)
    {
        _dice.Shuffle(_ruin.Removed);

        // Now and then the first set must take a site drawn at random, and the others may follow it to a new region.
        var leads = _dice.Chance(LeadPercent);
        foreach (var (site, gap) in _ruin.Removed)
        {
            // An insertion never shortens the tour.
            if (_draft.Delta > threshold)
            {
                return false;
            }

            var set = _sites.SetOf[site];
            InsertCheapest(
                leads
                    ? ListPlaces(_sites.First(set) + _dice.Next(_sites.Size(set)), 0, 0, _ruin.Gaps[gap])
                    : ListPlacesOfSet(site, noise, _ruin.Gaps[gap])
            );
            leads = false;
        }

        return _draft.Delta <= threshold;
    }

    /// <summary>The site that the set had comes last. Of a large set, such as a ground net, only a sample is tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListPlacesOfSet(int old, int noise, in Gap gap)
    {
        var set = _sites.SetOf[old];
        var (first, size, count) = (_sites.First(set), _sites.Size(set), 0);
        var tries = Math.Min(size - 1, MostOtherSites);
        for (var i = 0; i < tries; i++)
        {
            var site = first + (tries == size - 1 ? i : _dice.Next(size - 1));

            // Steps over the old site, with no branch.
            site += (old - site - 1) >>> 31;
            count = ListNeighbours(site, count, _dice.Next(noise), _neighbours.Of(site)[..OtherSiteNeighbours]);
        }

        _work += 4 * tries;
        return ListPlaces(old, count, _dice.Next(noise), gap);
    }

    /// <summary>The ends of the gap are the last resort, so that there is always a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListPlaces(int site, int start, int noise, in Gap gap)
    {
        var count = ListNeighbours(site, start, noise, _neighbours.Of(site));
        if (count == start)
        {
            (_stops[count], _stops[count + 1]) = (gap.Left, gap.Right);
            _newcomers[count] = _newcomers[count + 1] = (site, noise);
            count += 2;
        }

        return count;
    }

    /// <summary>
    /// Lists the nearest few stops. Whether a neighbour is on the tour cannot be predicted, so it is counted, not tested.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListNeighbours(int site, int start, int noise, ReadOnlySpan<int> clumps)
    {
        var (held, stops, count) = (_draft.Held, _stops, start);
        foreach (var clump in clumps)
        {
            var stop = held[clump];
            stops[count] = stop;
            count += ~stop >>> 31;
        }

        for (var i = 0; i < StopsPerSite; i++)
        {
            _newcomers[start + i] = (site, noise);
        }

        var excess = count - start - StopsPerSite;
        return count - (excess & ~(excess >> 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InsertCheapest(int places)
    {
        var (links, metric, best) = (_draft.Links, _metric, new Cheapest());
        for (var i = 0; i < places; i++)
        {
            var (stop, (newcomer, noise)) = (_stops[i], _newcomers[i]);
            ref var link = ref links[stop];
            var toStop = metric.Cost(newcomer, stop) + noise;
            best.Offer(toStop + metric.Cost(newcomer, link.A) - link.CostA, 2 * i);
            best.Offer(toStop + metric.Cost(newcomer, link.B) - link.CostB, (2 * i) + 1);
        }

        var (site, a) = (_newcomers[best.Candidate / 2].Site, _stops[best.Candidate / 2]);
        var (b, broken) = best.Candidate % 2 == 0 ? (links[a].A, links[a].CostA) : (links[a].B, links[a].CostB);
        var (toA, toB) = (metric.Cost(site, a), metric.Cost(site, b));
        _draft.Relink(a, b, site, toA);
        _draft.Relink(b, a, site, toB);
        _draft.Set(site, new Link(a, toA, b, toB));
        _draft.Delta += toA + toB - broken;
        _work += 8 + (2 * places);
    }
}
