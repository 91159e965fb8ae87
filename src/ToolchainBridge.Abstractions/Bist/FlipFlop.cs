namespace ToolchainBridge.Bist;

/// <summary>One bit of a <see cref="Circuit"/>'s state.</summary>
/// <param name="Next">What it takes at each clock edge.</param>
/// <param name="Start">Its level after reset.</param>
public readonly record struct FlipFlop(Wire Next, bool Start);
