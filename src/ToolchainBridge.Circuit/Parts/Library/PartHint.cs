using System.ComponentModel;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>
/// Signs by which a part is recognised without its number or pin names. All that are given must hold.
/// </summary>
public sealed record PartHint
{
    [Description("The letters that its reference may start with, such as Q.")]
    public IReadOnlyList<string> References { get; init; } = [];

    [Description("A regular expression to find in its value, footprint, symbol name or description.")]
    public string? Words { get; init; }

    [Description("The fewest pins that it has.")]
    public int LeastPins { get; init; }

    [Description("The most pins that it has.")]
    public int? MostPins { get; init; }

    [Description("Whether every pin must be typed as passive, or as a supply.")]
    public bool Passive { get; init; }

    [Description(
        "Whether these signs mean other things on other boards. The part's untyped pins are then still taken to drive."
    )]
    public bool IsGuess { get; init; }
}
