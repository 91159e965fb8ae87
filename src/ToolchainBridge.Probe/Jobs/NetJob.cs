using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>What is to be done on one net.</summary>
/// <param name="Net">The faults that the measurements find. Its sides are filled in after routing.</param>
/// <param name="Measurements">For each measurement, the ways to make it.</param>
internal sealed record NetJob(ProbeNet Net, IReadOnlyList<ProbeConfiguration[]> Measurements);
