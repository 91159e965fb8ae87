using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>One measurement of resistance between two probes.</summary>
/// <param name="Test">What it measures.</param>
/// <param name="LimitOhms">The most for continuity, and the least for isolation.</param>
/// <param name="First">What the first probe touches.</param>
/// <param name="FirstSide">The side from which it does so.</param>
/// <param name="Second">What the second probe touches.</param>
/// <param name="SecondSide">The side from which it does so.</param>
public sealed record ProbeStep(
    ProbeTest Test,
    double LimitOhms,
    ProbeStop First,
    Sides FirstSide,
    ProbeStop Second,
    Sides SecondSide
)
{
    /// <summary>
    /// Whether two probes would pass too close on the straight way here, as in <see cref="ProbeStop.StepAside"/>. The
    /// first probe is the left one.
    /// </summary>
    public bool StepAside { get; init; }
}
