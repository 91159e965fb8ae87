namespace ToolchainBridge.Bist;

/// <summary>How well one design matches a profile, counted in a simulation of its gates.</summary>
/// <param name="Kind">How it is built.</param>
/// <param name="IsChosen">Whether it was taken.</param>
/// <param name="IsWithinBudget">Whether its gates and flip-flops fit the budget.</param>
/// <param name="Gates">An estimate of its gates.</param>
/// <param name="FlipFlops">Its flip-flops.</param>
/// <param name="Costs">
/// For each segment of 8 lines, the absolute errors in each line's and each ordered pair's switching, summed.
/// </param>
/// <param name="BetweenSegments">The error between segments; null when the profile gives no such pair.</param>
/// <param name="MostSwitching">The most lines that switch in one cycle.</param>
public sealed record GeneratorCandidate(
    GeneratorKind Kind,
    bool IsChosen,
    bool IsWithinBudget,
    int Gates,
    int FlipFlops,
    IReadOnlyList<double> Costs,
    PairError? BetweenSegments,
    int MostSwitching
);
