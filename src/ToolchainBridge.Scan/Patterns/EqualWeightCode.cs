namespace ToolchainBridge.Scan.Patterns;

/// <summary>Codes whose words all hold the same number of ones, so that none lies within another.</summary>
internal static class EqualWeightCode
{
    /// <summary>The least length at which the half-weight words with the fewest transitions fit under the limit on average.</summary>
    public static int LowerBound(int nets, int limit) => Combinatorics.Shortest(length => Fits(nets, limit, length, length / 2));

    private static bool Fits(int nets, int limit, int length, int weight) => Combinatorics.TransitionsFit(
        nets, limit, length, transitions => Count(weight, length - weight, transitions) + Count(length - weight, weight, transitions));

    /// <summary>The words that start with a given level: each level's bits are cut into its share of the runs.</summary>
    private static long Count(int first, int other, int transitions) =>
        Combinatorics.Binomial(first - 1, transitions / 2) * Combinatorics.Binomial(other - 1, ((transitions + 1) / 2) - 1);
}
