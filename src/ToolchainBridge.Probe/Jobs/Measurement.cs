namespace ToolchainBridge.Probe.Jobs;

/// <summary>A step whose pads are still to be chosen: one of each list. Each list is of one net.</summary>
internal sealed record Measurement(
    ProbeTest Test,
    double LimitOhms,
    IReadOnlyList<PadTarget> One,
    IReadOnlyList<PadTarget> Other
);
