using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>The kinds of random number that the search's inner loops draw.</summary>
internal static class RandomDraws
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Chance(this SeededRandom random, int percent) => random.Next(100) < percent;

    /// <summary>
    /// Close to -log2 of a uniform number. A double's bits are a piecewise linear logarithm, and the same on every
    /// system.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(this SeededRandom random) =>
        (BitConverter.DoubleToInt64Bits(1 << 30) - BitConverter.DoubleToInt64Bits(random.Next(1 << 30) + 1))
        / (double)(1L << 52);
}
