using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>The straight distance, rounded up: TSPLIB's CEIL_2D.</summary>
internal readonly struct EuclideanCeiling : IMoveCost
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double dx, double dy) =>
        double.ConvertToIntegerNative<int>(Math.Ceiling(Math.Sqrt((dx * dx) + (dy * dy))));
}
