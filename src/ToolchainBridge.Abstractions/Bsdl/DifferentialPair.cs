namespace ToolchainBridge.Bsdl;

/// <summary>Two ports that carry one signal.</summary>
/// <param name="Positive">The representative port, which has the boundary cells.</param>
/// <param name="Negative">The associated port, which carries the opposite level.</param>
public sealed record DifferentialPair(string Positive, string Negative);
