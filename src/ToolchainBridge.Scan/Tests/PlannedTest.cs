using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Scan.Audit;

namespace ToolchainBridge.Scan.Tests;

/// <summary>A test that has yet to pass the audit.</summary>
/// <param name="Safety">What it may drive; null when it must drive nothing.</param>
internal sealed record PlannedTest(ScanTest Test, SafetyPlan? Safety)
{
    /// <summary>Follows the parts that it exercises, for the audit.</summary>
    public IPartWatch? Watch { get; init; }

    /// <summary>The pins whose joints it proves through those parts.</summary>
    public IReadOnlyList<Pin> Proved { get; init; } = [];
}
