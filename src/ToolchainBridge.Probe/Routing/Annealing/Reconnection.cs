using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Joins the ends of two or three gaps in the cheapest other way that leaves one tour: a 2-opt or 3-opt move, made
/// while the stops around it are out. Insertion alone could never turn a long stretch round.
/// </summary>
internal static class Reconnection
{
    private const int Ends = 6;

    /// <summary>
    /// Three pairs of ends to a row. End 2g is the left of gap g and 2g + 1 its right. Two gaps have the first row
    /// only.
    /// </summary>
    private static ReadOnlySpan<byte> Joins =>
        [
            0,
            2,
            1,
            3,
            4,
            5,
            0,
            4,
            1,
            5,
            2,
            3,
            2,
            4,
            3,
            5,
            0,
            1,
            0,
            3,
            4,
            1,
            2,
            5,
            0,
            3,
            4,
            2,
            1,
            5,
            0,
            4,
            3,
            1,
            2,
            5,
            0,
            2,
            1,
            4,
            3,
            5,
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cuts Apply<TMetric>(ReadOnlySpan<RemovedString> gaps, TrialTour trial, TMetric metric)
        where TMetric : struct, IMetric
    {
        var (first, second) = InOrder(gaps[0], gaps[1]);
        var third = second;
        if (gaps.Length == 3)
        {
            (second, third) = InOrder(second, gaps[2]);
            (first, second) = InOrder(first, second);
        }

        ReadOnlySpan<int> ends = [first.Left, first.Right, second.Left, second.Right, third.Left, third.Right];
        var now = first.Cost + second.Cost + (gaps.Length == 3 ? third.Cost : 0);
        var best = new Cheapest();
        for (var row = 0; row < (gaps.Length == 2 ? Ends : Joins.Length); row += Ends)
        {
            var cost = 0;
            for (var end = row; end < row + (2 * gaps.Length); end += 2)
            {
                cost += metric.Cost(ends[Joins[end]], ends[Joins[end + 1]]);
            }

            // Where two gaps share an end, some rows give the same edges again.
            best.Offer(cost == now ? int.MaxValue : cost, row);
        }

        for (var end = best.Candidate; end < best.Candidate + (2 * gaps.Length); end += 2)
        {
            var (a, b) = (Joins[end], Joins[end + 1]);
            var cost = metric.Cost(ends[a], ends[b]);
            trial.Relink(ends[a], ends[a ^ 1], ends[b], cost);
            trial.Relink(ends[b], ends[b ^ 1], ends[a], cost);
            trial.Delta += cost;
        }

        trial.Delta -= now;
        return new Cuts(first.Position, second.Position, third.Position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (RemovedString, RemovedString) InOrder(RemovedString a, RemovedString b) =>
        a.Position < b.Position ? (a, b) : (b, a);
}
