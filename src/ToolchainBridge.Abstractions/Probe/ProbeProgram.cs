namespace ToolchainBridge.Probe;

/// <summary>A test program of resistance measurements, each with its limit.</summary>
/// <param name="Steps">The steps in the order in which they are made. They are numbered from 1.</param>
/// <param name="Cost">Its length and time.</param>
public sealed record ProbeProgram(IReadOnlyList<ProbeStep> Steps, RouteCost Cost)
{
    /// <summary>
    /// Whether it is for two probes on each side at once. If not, the top's steps come first, and the board is turned
    /// over for the rest.
    /// </summary>
    public bool DoubleSided { get; init; }

    /// <summary>The measurements that are left out, each with the reason.</summary>
    public IReadOnlyList<UntestedStep> Untested { get; init; } = [];
}
