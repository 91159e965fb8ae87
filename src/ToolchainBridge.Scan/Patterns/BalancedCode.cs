namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// BALANCED of Hollmann, Marinissen and Vermeulen (ITC 2003, section 4): the words with the fewest transitions, spread
/// evenly over the steps. With <c>fewest</c> at 1 the two constant words are left out; they load no step, so the proof
/// of Theorem 8 holds as it is.
/// </summary>
internal static class BalancedCode
{
    /// <summary>b* of Theorem 8: no shorter code exists.</summary>
    public static int Length(int nets, int limit, int fewest) =>
        Combinatorics.Shortest(length =>
            Combinatorics.TransitionsFit(nets, limit, length, transitions =>
                transitions < fewest ? 0 : 2 * Combinatorics.Binomial(length - 1, transitions)
            )
        );

    public static TestCode Generate(int nets, int limit, int fewest)
    {
        var length = Length(nets, limit, fewest);
        return TestCode.FromTransitions(nets, length, Words(nets, length - 1, fewest));
    }

    private static IEnumerable<int[]> Words(int nets, int steps, int fewest)
    {
        // A word that starts high changes level at pattern 0.
        int[] startsLow = [];
        int[] startsHigh = [0];
        var left = nets;
        for (var transitions = fewest; left > 0; transitions++)
        {
            foreach (var start in new[] { startsLow, startsHigh })
            {
                // All the words of one start and transition count load each step alike (Proposition 5).
                var available = Combinatorics.Binomial(steps, transitions);
                var subsets =
                    left >= available
                        ? Combinatorics.Subsets(steps, transitions)
                        : BalancedSubsets.Choose(steps, transitions, left);
                left -= (int)Math.Min(left, available);
                foreach (var subset in subsets)
                {
                    yield return [.. start, .. subset.Select(step => step + 1)];
                }
            }
        }
    }
}
