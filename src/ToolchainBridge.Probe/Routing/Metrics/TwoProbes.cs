using System.Runtime.CompilerServices;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// A vertex is the places of two probes. They move at once, so the slower one counts (the dissertation's section 3.2).
/// </summary>
/// <param name="clear">
/// Probes so far apart along x at both ends of a move cannot meet. Most are, and their spacing is never read.
/// </param>
internal readonly struct TwoProbes<TMove>(
    (Point Left, Point Right)[] places,
    TMove move,
    double clear,
    ProbeSpacing[] spacing,
    int stepAside
) : IMetric
    where TMove : struct, IMoveCost
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cost(int from, int to)
    {
        ref readonly var a = ref places[from];
        ref readonly var b = ref places[to];
        var left = move.Of(a.Left.X - b.Left.X, a.Left.Y - b.Left.Y);
        var lead = move.Of(a.Right.X - b.Right.X, a.Right.Y - b.Right.Y) - left;

        // The greater of the two, with no branch to mispredict.
        var slower = left + (lead & ~(lead >> 31));
        var mayMeet = double.MinNative(a.Right.X - a.Left.X, b.Right.X - b.Left.X) < clear;
        return mayMeet && spacing[from].PassesTooClose(spacing[to]) ? slower + stepAside : slower;
    }
}
