using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// Both sides of a board as one problem. Changing sides costs more than any move, so a good tour does it only twice.
/// </summary>
internal readonly struct TwoSides<TMetric>(TMetric onOneSide, bool[] isBottom, int turnOver) : IMetric
    where TMetric : struct, IMetric
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cost(int from, int to) => isBottom[from] == isBottom[to] ? onOneSide.Cost(from, to) : turnOver;
}
