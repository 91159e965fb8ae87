namespace ToolchainBridge.Bist;

/// <summary>One TAP of a <see cref="BistChain"/>.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Opcode">
/// The instruction that selects its <see cref="UserRegister"/>, as BSDL writes it; null to stay in BYPASS.
/// </param>
public sealed record BistTap(string Part, string? Opcode);
