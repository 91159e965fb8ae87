namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>
/// How well a net is tested on the assembled board, the worst first. Only scan can raise it above
/// <see cref="ProbeOnly"/>: a probe proves no joint, and BIST is only a plan. The scripts use the numbers.
/// </summary>
internal enum NetGrade
{
    /// <summary>Pages call this "out of reach", since a net that a probe only touches is not tested either.</summary>
    Untested = 0,

    /// <summary>Scan finds nothing, but a probe touches it.</summary>
    ProbeOnly = 1,

    /// <summary>Scan finds some faults.</summary>
    Partly = 2,

    /// <summary>Scan finds shorts and stuck-at faults, and proves every joint.</summary>
    Fully = 3,

    /// <summary>The net has one pin, and joins nothing.</summary>
    NotCounted = 4,
}
