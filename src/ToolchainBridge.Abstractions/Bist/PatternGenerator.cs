using System.Text.Json.Serialization;

namespace ToolchainBridge.Bist;

/// <summary>A circuit that makes some lines switch as a profile asks.</summary>
/// <param name="Gates">An estimate of its gates.</param>
/// <param name="FlipFlops">Its flip-flops, those of the lines included.</param>
/// <param name="Sections">Its parts: the flat one, or one for each segment of 8 lines, or both.</param>
/// <param name="Candidates">The designs that were compared for the lines that a profile names.</param>
public sealed record PatternGenerator(
    int Gates,
    int FlipFlops,
    IReadOnlyList<GeneratorSection> Sections,
    IReadOnlyList<GeneratorCandidate> Candidates
)
{
    /// <summary>Its logic, which the Verilog holds and the stored plan does not.</summary>
    [JsonIgnore]
    public Circuit Circuit { get; init; } = new(0, [], []);
}
