using System.Numerics;

namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// The p(k) patterns and c(k) candidate words of a counting code (Marinissen, Bennetts and Vermeulen, BTW 2002,
/// sections 2 and 4).
/// </summary>
internal sealed record ClassicCode(int Length, ulong[] Words)
{
    public static ClassicCode Counting(int nets)
    {
        var length = BitsFor(nets);
        return new(length, Sequence(0, 1, 1 << length));
    }

    public static ClassicCode ModifiedCounting(int nets)
    {
        var length = BitsFor(nets + 2);
        return new(length, Sequence(1, 1, (1 << length) - 2));
    }

    public static ClassicCode Lama(int nets)
    {
        var length = BitsFor((3 * nets) + 2);
        return new(length, Sequence(1, 3, (1 << length) / 3));
    }

    /// <summary>The complement comes first, as in the figures of both papers.</summary>
    public static ClassicCode TrueComplement(int nets)
    {
        var (length, words) = Counting(nets);
        return new(2 * length, Array.ConvertAll(words, word => ((word ^ ((1UL << length) - 1)) << length) | word));
    }

    /// <summary>The code as it is conventionally used: the first words, in counting order.</summary>
    public TestCode First(int nets) => TestCode.FromNumbers(Words[..nets], Length);

    public int Transitions(ulong word) => BitOperations.PopCount((word ^ (word >> 1)) & ((1UL << (Length - 1)) - 1));

    private static int BitsFor(int count) => BitOperations.Log2((uint)count - 1) + 1;

    private static ulong[] Sequence(int first, int step, int count) =>
        [.. Enumerable.Range(0, count).Select(i => (ulong)(first + (i * step)))];
}
