using ToolchainBridge.Boards;

namespace ToolchainBridge.Designs;

/// <summary>What a part was taken for, and where it lies.</summary>
/// <param name="Reference">The part's reference.</param>
/// <param name="Kind">Its kind, such as <c>sram</c> or <c>resistor</c>; <c>scan-device</c>; or <c>unknown</c>.</param>
/// <param name="Evidence">Why, as a phrase: "its number 74HC245 and the package DIP-20".</param>
public sealed record PartSummary(string Reference, string Kind, string Evidence)
{
    /// <summary>The name of its model; null when it has none.</summary>
    public string? Model { get; init; }

    /// <summary>Whether it is, or may be, on the boards under test.</summary>
    public bool IsFitted { get; init; } = true;

    /// <summary>The side that it is on; <see cref="Sides.None"/> when its place is not known.</summary>
    public Sides Side { get; init; }

    /// <summary>
    /// The corners of its body, or else of the rectangle around its pads; empty when its place is not known.
    /// </summary>
    public IReadOnlyList<Point> Body { get; init; } = [];
}
