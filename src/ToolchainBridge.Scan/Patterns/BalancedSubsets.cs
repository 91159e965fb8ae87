namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// The construction of Hollmann's Appendix A: distinct subsets of one size in which all elements occur equally often,
/// within one.
/// </summary>
internal static class BalancedSubsets
{
    /// <summary>Chooses <paramref name="count"/> subsets of 0 to n - 1, of which there must be that many.</summary>
    public static List<int[]> Choose(int n, int size, int count)
    {
        List<int[]> subsets = [];
        if (count > 0)
        {
            Solve(Share(new int[n], (long)count * size), size, count, new int[size], subsets);
        }

        return subsets;
    }

    /// <summary>
    /// Splits off the sets that hold the last element, which leaves two smaller problems with balanced frequencies. The
    /// paper recurses on both; here the one that keeps its size is a loop, so that the depth is the size of a set, not
    /// the length of the code.
    /// </summary>
    private static void Solve(int[] frequencies, int size, int count, int[] chosen, List<int[]> subsets)
    {
        if (size == 0)
        {
            subsets.Add([.. chosen]);
            return;
        }

        for (var last = frequencies.Length - 1; count > 0; last--)
        {
            var holding = frequencies[last];
            if (holding == 0)
            {
                continue;
            }

            var shared = size == 1 ? [] : Share(frequencies.AsSpan(0, last), (long)holding * (size - 1));
            for (var i = 0; i < shared.Length; i++)
            {
                frequencies[i] -= shared[i];
            }

            chosen[size - 1] = last;
            Solve(shared, size - 1, holding, chosen, subsets);
            count -= holding;
        }
    }

    /// <summary>
    /// A balanced vector of the given sum, high where the frequencies are, so that what is left of them is balanced
    /// too.
    /// </summary>
    private static int[] Share(ReadOnlySpan<int> frequencies, long sum)
    {
        var shared = new int[frequencies.Length];
        var (each, extra) = Math.DivRem(sum, shared.Length);
        Array.Fill(shared, (int)each);
        var highest = frequencies.ContainsAnyInRange(frequencies[0] + 1, int.MaxValue)
            ? frequencies[0] + 1
            : frequencies[0];
        foreach (var frequency in (ReadOnlySpan<int>)[highest, highest - 1])
        {
            for (var i = 0; i < shared.Length && extra > 0; i++)
            {
                if (frequencies[i] == frequency)
                {
                    shared[i]++;
                    extra--;
                }
            }
        }

        return shared;
    }
}
