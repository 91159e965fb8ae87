namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>
/// How well scan and the probe test a net, the worst first. BIST is left out, as it is only a plan. The scripts use the numbers.
/// </summary>
internal enum Level
{
    Untested = 0,

    /// <summary>Some faults are found, and all of them by the probe.</summary>
    ProbeOnly = 1,

    /// <summary>Some faults are found, some of them by scan.</summary>
    Partly = 2,

    /// <summary>Shorts, stuck-at, and an open at every pin.</summary>
    Fully = 3,

    /// <summary>The net has one pin, and joins nothing.</summary>
    NotCounted = 4,
}
