namespace ToolchainBridge.Bist;

/// <summary>The part of a generator that one LFSR feeds.</summary>
/// <param name="Kind">How it is built.</param>
/// <param name="Lines">How many lines it drives, following those of the sections before it.</param>
/// <param name="Polynomial">The LFSR's polynomial, such as <c>x^4+x+1</c>.</param>
/// <param name="Seed">The LFSR's first state, in hexadecimal.</param>
public sealed record GeneratorSection(GeneratorKind Kind, int Lines, string Polynomial, string Seed)
{
    /// <summary>A P-TPG's 13 genes.</summary>
    public string? Chromosome { get; init; }

    /// <summary>What a P-TPG's input multiplexer selects.</summary>
    public string? Input { get; init; }
}
