using System.Runtime.CompilerServices;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// The pricing of column generation: of all the pairs of pads that would do for a step, it finds the few that fit best
/// into the present tour. One probe takes a pad near where some stop has a probe, and the other takes the pad nearest
/// to that stop's other probe.
/// </summary>
internal sealed class PairPricing
{
    /// <summary>How many of the tour's probe places are looked at around a pad.</summary>
    private const int PlacesPerPad = 20;

    /// <summary>Of two large nets, only so many pads of the smaller are looked at in a round.</summary>
    private const int MostPads = 16;

    private readonly (Point Left, Point Right)[] _stops;
    private readonly Dictionary<Point, int> _numberOfPlace;
    private readonly int[][] _around;

    /// <param name="stops">The tour.</param>
    /// <param name="places">The place of every pad, each once.</param>
    public PairPricing((Point Left, Point Right)[] stops, Point[] places, ParallelOptions parallel)
    {
        _stops = stops;
        _numberOfPlace = places.Index().ToDictionary(place => place.Item, place => place.Index);
        _around = new int[places.Length][];

        // Stop s has the points 2s and 2s + 1. The pads follow, as a family of their own that a query leaves out.
        Point[] points = [.. stops.SelectMany(stop => new[] { stop.Left, stop.Right }), .. places];
        var tree = new KdTree(VertexSets.AxesOf(points));
        int[] numbers = [.. Enumerable.Range(0, points.Length)];
        var families = Array.ConvertAll(numbers, point => point < 2 * stops.Length ? 0 : 1);
        Parallel.For(
            0,
            places.Length,
            parallel,
            () => new NearestList(PlacesPerPad, numbers, families),
            (place, _, nearest) =>
            {
                _around[place] = [.. nearest.Around((2 * stops.Length) + place, tree)];
                return nearest;
            },
            _ => { }
        );
    }

    /// <summary>At most so many pairs, as numbers in the options' two groups, the best first.</summary>
    /// <param name="position">Where the step is in the tour now.</param>
    /// <param name="round">Decides which pads of a large net are looked at.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(double Detour, int From, int To)> Best(PadOptions options, int position, int round, int count)
    {
        List<(double Detour, int From, int To)> best = [];
        var stride = (options.FromPads.Length + MostPads - 1) / MostPads;
        for (var index = round % stride; index < options.FromPads.Length; index += stride)
        {
            var from = options.FromPads[index];
            var place = options.From.Places[from];
            foreach (var point in _around[_numberOfPlace[place]])
            {
                var stop = point / 2;
                var otherProbe = point % 2 == 0 ? _stops[stop].Right : _stops[stop].Left;
                if (stop != position && NearestPartner(options, from, otherProbe) is >= 0 and var to)
                {
                    Keep(best, (Detour(place, options.To.Places[to], stop, position), from, to), count);
                }
            }
        }

        return best;
    }

    /// <summary>-1 when the options allow none of the pads around the place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NearestPartner(PadOptions options, int from, Point place)
    {
        var nearest = -1;
        var least = double.MaxValue;
        foreach (var to in options.To.Around(place))
        {
            var distance = PadGroup.Distance(options.To.Places[to], place);
            if (distance < least && options.Allows(from, to))
            {
                nearest = to;
                least = distance;
            }
        }

        return nearest;
    }

    /// <summary>Keeps the list in order, with each pair once and at its least detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Keep(
        List<(double Detour, int From, int To)> best,
        (double Detour, int From, int To) offer,
        int count
    )
    {
        if (best.Count == count && offer.Detour >= best[^1].Detour)
        {
            return;
        }

        var slot = 0;
        while (slot < best.Count && (best[slot].From != offer.From || best[slot].To != offer.To))
        {
            slot++;
        }

        if (slot < best.Count && best[slot].Detour <= offer.Detour)
        {
            return;
        }

        if (slot < best.Count || best.Count == count)
        {
            best.RemoveAt(Math.Min(slot, count - 1));
        }

        best.Insert(~best.BinarySearch(offer), offer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Move((Point Left, Point Right) from, (Point Left, Point Right) to) =>
        double.MaxNative(PadGroup.Distance(from.Left, to.Left), PadGroup.Distance(from.Right, to.Right));

    /// <summary>
    /// What it adds to make a step on two places just before or after a stop, once the step has left its own position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Detour(Point one, Point other, int stop, int position)
    {
        var probes = one.X <= other.X ? (one, other) : (other, one);
        var least = double.MaxValue;
        foreach (var direction in (ReadOnlySpan<int>)[1, _stops.Length - 1])
        {
            var next = (stop + direction) % _stops.Length;
            next = next == position ? (next + direction) % _stops.Length : next;
            least = double.MinNative(least, Move(probes, _stops[next]) - Move(_stops[stop], _stops[next]));
        }

        return Move(probes, _stops[stop]) + least;
    }
}
