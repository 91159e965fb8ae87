using System.ComponentModel;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>A rectangle in which no pad is touched, such as the place of a clamp.</summary>
public sealed record KeepOut
{
    [Description("One corner, in the board's millimetres.")]
    public required Point From { get; init; }

    [Description("The opposite corner.")]
    public required Point To { get; init; }

    [Description("The sides on which it applies.")]
    public ProbeSides Sides { get; init; }
}
