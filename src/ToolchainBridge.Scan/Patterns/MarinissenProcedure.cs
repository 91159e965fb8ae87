namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Brings a classic code under the limit by choosing words, reordering patterns and inserting fillers (Marinissen 2002,
/// section 5).
/// </summary>
internal static class MarinissenProcedure
{
    /// <summary>
    /// Every subset is tried while the subsets, times the work of building and ordering one, stay within this.
    /// </summary>
    private const long ExhaustiveWork = 20_000_000;

    public static TestCode Generate(ClassicCode classic, int nets, int limit, CancellationToken cancellation)
    {
        var best = Ordered(FewestTransitions(classic, nets));
        var workEach = (nets + ((double)classic.Length * (1L << classic.Length))) * classic.Length;
        if (Combinatorics.Binomial(classic.Words.Length, nets) * workEach <= ExhaustiveWork)
        {
            // Algorithm 1, which stops at the first subset that needs no filler.
            foreach (
                var subset in Combinatorics
                    .Subsets(classic.Words.Length, nets)
                    .TakeWhile(_ => best.Length > classic.Length)
            )
            {
                var tried = Ordered(Array.ConvertAll(subset, word => classic.Words[word]));
                best = tried.Length < best.Length ? tried : best;
            }
        }

        return best.Code.WithFillers(limit);

        (TestCode Code, int Length) Ordered(ulong[] words)
        {
            var code = TestCode.FromNumbers(words, classic.Length);
            code = code.Reordered(PatternOrder.Shortest(code, limit, cancellation));
            return (code, code.LengthWithFillers(limit));
        }
    }

    private static ulong[] FewestTransitions(ClassicCode classic, int nets) =>
        [.. classic.Words.OrderBy(classic.Transitions).Take(nets).Order()];
}
