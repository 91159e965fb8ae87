using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// The time of the slower of two axes that speed up and brake. Distances are given as the time that they take at top
/// speed.
/// </summary>
/// <param name="rampX">The time that the x axis takes to reach top speed.</param>
internal readonly struct Ramped(double rampX, double rampY) : IMoveCost
{
    /// <summary>A move shorter than the two ramps never reaches top speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AxisTime(double atTopSpeed, double ramp)
    {
        var onRamps = double.MinNative(atTopSpeed, ramp);
        return atTopSpeed - onRamps + (2 * Math.Sqrt(onRamps * ramp));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double dx, double dy) =>
        double.ConvertToIntegerNative<int>(
            double.MaxNative(AxisTime(Math.Abs(dx), rampX), AxisTime(Math.Abs(dy), rampY)) + 0.5
        );
}
