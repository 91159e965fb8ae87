namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>
/// A model with its roles and expressions parsed, and with what it takes from the model that it is based on.
/// </summary>
internal sealed record CompiledModel(string Name, PartKind Kind, PartFacts Facts)
{
    /// <summary>The first group of each holds the characters that fit.</summary>
    public required IReadOnlyList<Pattern> Numbers { get; init; }

    /// <summary>Parsed on first use, since a board needs few of the library's pinouts.</summary>
    public required Lazy<IReadOnlyList<Pinout>> Pinouts { get; init; }

    public required IReadOnlyList<PinNameRule> PinNames { get; init; }

    public required IReadOnlyList<Role> Needs { get; init; }

    public required IReadOnlyList<Role> NeedsInputs { get; init; }

    public required IReadOnlyList<(PartHint Hint, Pattern? Words)> Hints { get; init; }

    /// <summary>Whether a part may be recognised as this by its pin names alone.</summary>
    public bool IsGeneric { get; init; }

    /// <summary>Whether it is a user's, which wins over a shipped model that fits as well.</summary>
    public bool IsOwn { get; init; }
}
