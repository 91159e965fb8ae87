namespace ToolchainBridge.Probe;

/// <summary>What a route costs, the way back included.</summary>
/// <param name="Length">
/// The straight-line travel in millimetres; with two probes, that of the one that goes further in each move.
/// </param>
/// <param name="MoveSeconds">The time spent moving in x and y, which is all that a route can change.</param>
/// <param name="Seconds">The whole test time: moving, lowering, measuring and raising.</param>
public sealed record RouteCost(double Length, double MoveSeconds, double Seconds);
