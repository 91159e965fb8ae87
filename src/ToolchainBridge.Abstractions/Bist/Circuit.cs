namespace ToolchainBridge.Bist;

/// <summary>
/// Logic on one clock. Node 0 is the constant 0; the flip-flops follow, then the gates, each after its inputs.
/// </summary>
/// <param name="Lines">How many of the flip-flops, from the first, are the output lines. They start at 0.</param>
/// <param name="FlipFlops">The flip-flops.</param>
/// <param name="Gates">The gates.</param>
public sealed record Circuit(int Lines, IReadOnlyList<FlipFlop> FlipFlops, IReadOnlyList<Gate> Gates);
