using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist;

/// <summary>What to insert into which part so that the nets between them are tested at speed.</summary>
public sealed record BistPlan
{
    /// <summary>The findings met while planning.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}
