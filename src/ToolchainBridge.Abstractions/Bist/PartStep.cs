namespace ToolchainBridge.Bist;

/// <summary>One part's share of a <see cref="BistStep"/>.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Command">The bits of its command register, the first to be shifted in on the left.</param>
/// <param name="Golden">
/// Its signature in hexadecimal, the first bit to be shifted out highest; null when it reads nothing.
/// </param>
public sealed record PartStep(string Part, string Command, string? Golden);
