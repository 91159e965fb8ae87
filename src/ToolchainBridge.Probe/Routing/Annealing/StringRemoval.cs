using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Cuts up to three strings of stops out of a trial tour, close to one another. A long string lets it give up a whole
/// region.
/// </summary>
internal sealed class StringRemoval(VertexSets vertices, NeighbourLists neighbours, Tour tour, TrialTour trial)
{
    public const int MostVertices = 128;

    private const int MostStrings = 3;
    private const int ShortString = 6;
    private const int LongString = 30;
    private const int LongPercent = 5;
    private const int SkipPercent = 30;

    private readonly (int Vertex, int Gap)[] _removed = new (int, int)[MostVertices];
    private readonly RemovedString[] _gaps = new RemovedString[MostStrings];
    private int _removedCount;
    private int _gapCount;

    public Span<(int Vertex, int Gap)> Removed => _removed.AsSpan(0, _removedCount);

    public ReadOnlySpan<RemovedString> Gaps => _gaps.AsSpan(0, _gapCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove<TMetric>(int seed, TMetric metric, SeededRandom random)
        where TMetric : struct, IMetric
    {
        _removedCount = 0;
        _gapCount = 0;
        var strings = 1 + random.Next(MostStrings);
        CutAround(seed, 1 + random.Next(random.Chance(LongPercent) ? LongString : ShortString), metric, random);
        foreach (var clump in neighbours.Of(seed))
        {
            if (_gapCount >= strings)
            {
                break;
            }

            if (trial.StopInClump[clump] >= 0 && !random.Chance(SkipPercent))
            {
                CutAround(trial.StopInClump[clump], 1 + random.Next(ShortString), metric, random);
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
    private void CutAround<TMetric>(int vertex, int length, TMetric metric, SeededRandom random)
        where TMetric : struct, IMetric
    {
        var order = tour.Order;
        var n = tour.Order.Length;
        length = Math.Min(length, n - 1 - _removedCount);
        if (length < 1 || !trial.IsUntouched(vertex))
        {
            return;
        }

        var first = tour.PositionOfSet[vertices.SetOf[vertex]];
        var count = 1;
        for (var back = random.Next(length); back > 0 && trial.IsUntouched(order[Wrap(first - 1, n)]); back--)
        {
            first = Wrap(first - 1, n);
            count++;
        }

        while (count < length && trial.IsUntouched(order[Wrap(first + count, n)]))
        {
            count++;
        }

        var left = order[Wrap(first - 1, n)];
        var right = order[Wrap(first + count, n)];
        Cut(new RemovedString(first, left, right, metric.Cost(left, right)), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cut(RemovedString gap, int count)
    {
        var previous = gap.Left;
        var delta = (long)gap.Cost;
        for (var i = 0; i < count; i++)
        {
            var vertex = tour.Order[Wrap(gap.Position + i, tour.Order.Length)];
            delta -= trial.Links[vertex].CostTo(previous);
            trial.Set(vertex, TourLink.Off);
            _removed[_removedCount++] = (vertex, _gapCount);
            previous = vertex;
        }

        trial.Delta += delta - trial.Links[gap.Right].CostTo(previous);
        trial.Relink(gap.Left, tour.Order[gap.Position], gap.Right, gap.Cost);
        trial.Relink(gap.Right, previous, gap.Left, gap.Cost);
        _gaps[_gapCount++] = gap;
    }
}
