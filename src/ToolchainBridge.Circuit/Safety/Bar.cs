using System.Text.Json;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Circuit.Safety;

/// <summary>What keeps a test from toggling a node.</summary>
/// <param name="Cause">The reason in words, as a phrase about the node.</param>
/// <param name="Remedy">What would bring it in, as a sentence.</param>
public sealed record Bar(BarReason Reason, string Cause, string? Remedy = null)
{
    /// <summary>The parts that it is barred for.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    /// <summary>Whether naming all of <see cref="Parts"/> as quiet would lift it.</summary>
    public bool YieldsToQuiet { get; init; }

    public Exclusion ToExclusion() =>
        new(JsonNamingPolicy.KebabCaseLower.ConvertName(Reason.ToString()), Cause, Remedy);
}
