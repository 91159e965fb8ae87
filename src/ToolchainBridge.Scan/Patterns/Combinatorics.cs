namespace ToolchainBridge.Scan.Patterns;

internal static class Combinatorics
{
    /// <summary>
    /// Where counts stop growing: more than any number of nets, and small enough that two can be multiplied.
    /// </summary>
    public const long CountCeiling = 1L << 30;

    /// <summary>C(n, k), or <see cref="CountCeiling"/> if that is less.</summary>
    public static long Binomial(int n, int k)
    {
        if (k < 0 || k > n)
        {
            return 0;
        }

        var count = 1L;
        for (var i = 0; i < Math.Min(k, n - k) && count < CountCeiling; i++)
        {
            count = count * (n - i) / (i + 1);
        }

        return Math.Min(count, CountCeiling);
    }

    /// <summary>
    /// Every rising choice of <paramref name="size"/> numbers from 0 to n - 1, in lexicographic order.
    /// </summary>
    public static IEnumerable<int[]> Subsets(int n, int size)
    {
        var subset = Enumerable.Range(0, size).ToArray();
        for (var last = 0; last >= 0 && size <= n;)
        {
            yield return [.. subset];
            for (last = size - 1; last >= 0 && subset[last] == n - size + last;)
            {
                last--;
            }

            for (var i = last; i >= 0 && i < size; i++)
            {
                subset[i] = i == last ? subset[i] + 1 : subset[i - 1] + 1;
            }
        }
    }

    /// <summary>The least length that is enough, given that every greater one is too.</summary>
    public static int Shortest(Func<int, bool> isEnough)
    {
        var tooShort = 0;
        var enough = 1;
        while (!isEnough(enough))
        {
            tooShort = enough;
            enough = enough * 2;
        }

        while (enough - tooShort > 1)
        {
            var middle = (tooShort + enough) / 2;
            if (isEnough(middle))
            {
                enough = middle;
            }
            else
            {
                tooShort = middle;
            }
        }

        return enough;
    }

    /// <summary>
    /// Whether the words with the fewest transitions fit under the limit on average (Hollmann, equation 4), where
    /// <paramref name="available"/> counts the words that have a given number of transitions.
    /// </summary>
    public static bool TransitionsFit(int nets, int limit, int length, Func<int, long> available)
    {
        var left = (long)nets;
        var total = 0L;
        for (var transitions = 0; transitions < length && left > 0; transitions++)
        {
            var taken = Math.Min(left, available(transitions));
            left = left - taken;
            total = total + (taken * transitions);
        }

        return left == 0 && total <= (long)(length - 1) * limit;
    }
}
