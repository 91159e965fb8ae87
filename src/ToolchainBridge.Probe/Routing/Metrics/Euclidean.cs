using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>The straight distance, to the nearest whole number: TSPLIB's EUC_2D.</summary>
internal readonly struct Euclidean : IMoveCost
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double dx, double dy) => double.ConvertToIntegerNative<int>(Math.Sqrt((dx * dx) + (dy * dy)) + 0.5);
}
