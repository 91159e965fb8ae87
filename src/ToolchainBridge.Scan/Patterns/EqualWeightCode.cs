namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Codes whose words all hold the same number of ones, so that none lies within another. docs/codes.md gives the
/// argument.
/// </summary>
internal static class EqualWeightCode
{
    /// <summary>
    /// The least length at which the half-weight words with the fewest transitions fit under the limit on average.
    /// </summary>
    public static int LowerBound(int nets, int limit) =>
        Combinatorics.Shortest(length => Fits(nets, limit, length, length / 2));

    public static TestCode Generate(int nets, int limit, CancellationToken cancellation)
    {
        var bound = LowerBound(nets, limit);
        TestCode.CheckSize(nets, bound);
        if (limit == 1 && nets > 1)
        {
            return Staircase(nets);
        }

        // A search that fails costs the most, so a code of thousands of patterns is only sought to within a few.
        var grain = 1 + (bound / 500);
        var failed = bound - 1;
        TestCode? found = null;

        // This ends by the time that there are as many patterns as nets: the words of one or two transitions are then
        // enough, and they load no step more than twice.
        for (var stride = 0; found is null; stride = (2 * stride) + grain)
        {
            var length = bound + (grain / 2) + stride;
            found = Search(nets, limit, length, cancellation);
            failed = found is null ? length : failed;
        }

        while (found.Patterns - failed >= 2 * grain)
        {
            var length = (failed + found.Patterns) / 2;
            if (Search(nets, limit, length, cancellation) is { } shorter)
            {
                found = shorter;
            }
            else
            {
                failed = length;
            }
        }

        return found;
    }

    /// <summary>
    /// Half weight has the most words, but in a small code the next weights may spread their transitions better.
    /// </summary>
    private static TestCode? Search(int nets, int limit, int length, CancellationToken cancellation) =>
        Enumerable
            .Range(0, nets <= 1000 ? 3 : 1)
            .Select(less => (length / 2) - less)
            .TakeWhile(weight => Fits(nets, limit, length, weight))
            .Select(weight => new WordSearch(nets, limit, length, weight).Run(cancellation))
            .FirstOrDefault(code => code is not null);

    /// <summary>
    /// The nets rise one by one and then fall one by one, which fills every step and meets the bound.
    /// </summary>
    private static TestCode Staircase(int nets) =>
        TestCode.FromTransitions(
            nets,
            (2 * nets) - 1,
            Enumerable.Range(0, nets).Select(int[] (net) => net < nets - 1 ? [net, net + nets] : [net])
        );

    private static bool Fits(int nets, int limit, int length, int weight) =>
        Combinatorics.TransitionsFit(nets, limit, length, transitions =>
            WordPool.Available(weight, length - weight, transitions)
            + WordPool.Available(length - weight, weight, transitions)
        );
}
