namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// One gate of an <see cref="EnableChain"/>, and the LFSR bit that it takes in: bit Literal / 2, inverted when Literal
/// is odd.
/// </summary>
internal readonly record struct Term(TermGate Gate, byte Literal);
