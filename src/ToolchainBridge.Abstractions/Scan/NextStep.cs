namespace ToolchainBridge.Scan;

/// <summary>One thing that a user can do so that boundary scan tests more of the board.</summary>
/// <param name="Kind">What it takes: <c>model</c>, <c>plug</c>, <c>setting</c> or <c>test-point</c>.</param>
/// <param name="Parts">The references of the parts that it concerns.</param>
/// <param name="Action">What to do, as one short sentence.</param>
/// <param name="Detail">How to do it, and what must be true of the board first, as whole sentences.</param>
/// <param name="Joints">How many more solder joints would be proved after this step alone.</param>
/// <param name="Nets">How many more nets would be tested for shorts after this step alone.</param>
/// <param name="IsEstimate">
/// Whether the gains are those of the best case, because they depend on what only the user knows.
/// </param>
public sealed record NextStep(
    string Kind,
    IReadOnlyList<string> Parts,
    string Action,
    string Detail,
    int Joints,
    int Nets,
    bool IsEstimate
);
