using ToolchainBridge.Findings;

namespace ToolchainBridge.Probe;

/// <summary>The flying-probe routes of a board.</summary>
public sealed record ProbePlan
{
    /// <summary>The findings met while planning.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}
