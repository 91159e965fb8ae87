using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>The longer of the two axes' distances, to the nearest whole number: TSPLIB's MAX_2D.</summary>
internal readonly struct MaximumAxis : IMoveCost
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double dx, double dy) =>
        double.ConvertToIntegerNative<int>(double.MaxNative(Math.Abs(dx), Math.Abs(dy)) + 0.5);
}
