using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Cuts up to three strings of stops out of a draft, close to one another. A long string lets the tour give up a whole region.
/// </summary>
internal sealed class Ruin(Sites sites, Neighbours neighbours, Tour tour, Draft draft)
{
    public const int MostSites = 128;

    private const int MostStrings = 3;
    private const int ShortString = 6;
    private const int LongString = 30;
    private const int LongPercent = 5;
    private const int SkipPercent = 30;

    private readonly (int Site, int Gap)[] _removed = new (int, int)[MostSites];
    private readonly Gap[] _gaps = new Gap[MostStrings];
    private int _removedCount;
    private int _gapCount;

    public Span<(int Site, int Gap)> Removed => _removed.AsSpan(0, _removedCount);

    public ReadOnlySpan<Gap> Gaps => _gaps.AsSpan(0, _gapCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Strike<TMetric>(int seed, TMetric metric, ref Dice dice)
        where TMetric : struct, IMetric
    {
        (_removedCount, _gapCount) = (0, 0);
        var strings = 1 + dice.Next(MostStrings);
        CutAround(seed, 1 + dice.Next(dice.Chance(LongPercent) ? LongString : ShortString), metric, ref dice);
        foreach (var clump in neighbours.Of(seed))
        {
            if (_gapCount >= strings)
            {
                break;
            }

            if (draft.Held[clump] >= 0 && !dice.Chance(SkipPercent))
            {
                CutAround(draft.Held[clump], 1 + dice.Next(ShortString), metric, ref dice);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Wrap(int position, int count) =>
        position < 0 ? position + count
        : position >= count ? position - count
        : position;

    /// <summary>The string stops short of any earlier gap, and leaves at least one stop on the tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutAround<TMetric>(int site, int length, TMetric metric, ref Dice dice)
        where TMetric : struct, IMetric
    {
        var (order, n) = (tour.Order, tour.Order.Length);
        length = Math.Min(length, n - 1 - _removedCount);
        if (length < 1 || !draft.IsUntouched(site))
        {
            return;
        }

        var (first, count) = (tour.PositionOfSet[sites.SetOf[site]], 1);
        for (var back = dice.Next(length); back > 0 && draft.IsUntouched(order[Wrap(first - 1, n)]); back--)
        {
            (first, count) = (Wrap(first - 1, n), count + 1);
        }

        while (count < length && draft.IsUntouched(order[Wrap(first + count, n)]))
        {
            count++;
        }

        var (left, right) = (order[Wrap(first - 1, n)], order[Wrap(first + count, n)]);
        Cut(new Gap(first, left, right, metric.Cost(left, right)), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cut(Gap gap, int count)
    {
        var (previous, delta) = (gap.Left, (long)gap.Cost);
        for (var i = 0; i < count; i++)
        {
            var site = tour.Order[Wrap(gap.Position + i, tour.Order.Length)];
            delta -= draft.Links[site].CostTo(previous);
            draft.Set(site, Link.Off);
            _removed[_removedCount++] = (previous = site, _gapCount);
        }

        draft.Delta += delta - draft.Links[gap.Right].CostTo(previous);
        draft.Relink(gap.Left, tour.Order[gap.Position], gap.Right, gap.Cost);
        draft.Relink(gap.Right, previous, gap.Left, gap.Cost);
        _gaps[_gapCount++] = gap;
    }
}
