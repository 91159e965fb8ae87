using ToolchainBridge.Bist;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Activity;

/// <summary>What was read from a switching profile or a VCD dump.</summary>
/// <param name="Cycles">The clock cycles counted in a dump; null for a profile.</param>
public sealed record ActivityFile(ActivityProfile Profile, long? Cycles, IReadOnlyList<Finding> Findings);
