using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>One fault that a diagnosis names.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Nets">The nets that it is on.</param>
/// <param name="Pins">The pins to look at, such as <c>U12.17</c>.</param>
/// <param name="Message">The fault and where to look, as a sentence.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Fault(FaultKind Kind, IReadOnlyList<string> Nets, IReadOnlyList<string> Pins, string Message)
{
    /// <summary>The pads of <see cref="Pins"/>; empty when the design has no coordinates.</summary>
    public IReadOnlyList<Place> Places { get; init; } = [];

    /// <summary>For a short, where its nets' pads lie closest: one gap fewer than there are signals in it.</summary>
    public IReadOnlyList<Gap> Closest { get; init; } = [];

    /// <summary>Other explanations that fit the log as well, a sentence each.</summary>
    public IReadOnlyList<string> Alternatives { get; init; } = [];
}
