using System.Numerics;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Patterns;

/// <summary>A matrix of levels: a code word for each net along its rows, and a test pattern in each column.</summary>
public sealed class TestCode
{
    private const long MostBits = 4_000_000_000;

    // A bit set for each pattern, since distances between patterns are what every method measures.
    private readonly ulong[][] _patterns;

    private TestCode(int nets, ulong[][] patterns)
    {
        Nets = nets;
        _patterns = patterns;
    }

    /// <summary>The number of code words.</summary>
    public int Nets { get; }

    /// <summary>The length of each code word.</summary>
    public int Patterns => _patterns.Length;

    internal static TestCode Empty { get; } = new(0, []);

    /// <summary>The level (true is high) of one net in one pattern.</summary>
    public bool this[int net, int pattern] =>
        (uint)net < Nets
            ? ((_patterns[pattern][net >> 6] >> net) & 1) != 0
            : throw new ArgumentOutOfRangeException(nameof(net));

    /// <summary>One net's code word, as <c>0</c> and <c>1</c>.</summary>
    public string Word(int net) => string.Create(Patterns, (Code: this, Net: net), static (text, state) =>
        {
            for (var pattern = 0; pattern < text.Length; pattern++)
            {
                text[pattern] = state.Code[state.Net, pattern] ? '1' : '0';
            }
        });

    /// <summary>Takes each word from the low bits of a number, the most significant first.</summary>
    internal static TestCode FromNumbers(IReadOnlyList<ulong> words, int length)
    {
        var patterns = Allocate(words.Count, length);
        for (var net = 0; net < words.Count; net++)
        {
            for (var pattern = 0; pattern < length; pattern++)
            {
                patterns[pattern][net >> 6] |= ((words[net] >> (length - 1 - pattern)) & 1) << net;
            }
        }

        return new TestCode(words.Count, patterns);
    }

    /// <summary>
    /// Takes each word as the patterns at which it changes level, from low: so a word that starts high changes at
    /// pattern 0 (Hollmann, figure 3).
    /// </summary>
    internal static TestCode FromTransitions(int nets, int length, IEnumerable<int[]> words)
    {
        var patterns = Allocate(nets, length);
        foreach (var (net, word) in words.Index())
        {
            foreach (var pattern in word)
            {
                patterns[pattern][net >> 6] |= 1UL << net;
            }
        }

        for (var pattern = 1; pattern < length; pattern++)
        {
            for (var block = 0; block < patterns[pattern].Length; block++)
            {
                patterns[pattern][block] ^= patterns[pattern - 1][block];
            }
        }

        return new TestCode(nets, patterns);
    }

    /// <summary>How many nets differ between two patterns.</summary>
    internal int Distance(int first, int second)
    {
        var distance = 0;
        for (var block = 0; block < _patterns[first].Length; block++)
        {
            distance += BitOperations.PopCount(_patterns[first][block] ^ _patterns[second][block]);
        }

        return distance;
    }

    /// <summary>How many filler patterns must stand between two patterns.</summary>
    internal int Fillers(int first, int second, int limit) => Math.Max(Distance(first, second) - 1, 0) / limit;

    /// <summary>The length of <see cref="WithFillers"/> (Hollmann, equation 1).</summary>
    internal int LengthWithFillers(int limit) =>
        Patterns + Enumerable.Range(1, Patterns - 1).Sum(next => Fillers(next - 1, next, limit));

    internal TestCode Reordered(IEnumerable<int> order) => new(Nets, [.. order.Select(pattern => _patterns[pattern])]);

    /// <summary>These patterns, then each of them inverted.</summary>
    internal TestCode WithComplement()
    {
        var inverted = Array.ConvertAll(_patterns, pattern => Array.ConvertAll(pattern, block => ~block));
        foreach (var pattern in inverted)
        {
            pattern[^1] &= ulong.MaxValue >> (-Nets & 63);
        }

        return new TestCode(Nets, [.. _patterns, .. inverted]);
    }

    /// <summary>Splits each step that is too large, switching <paramref name="limit"/> nets at a time.</summary>
    internal TestCode WithFillers(int limit)
    {
        CheckSize(Nets, LengthWithFillers(limit));
        List<ulong[]> filled = [_patterns[0]];
        foreach (var next in _patterns.Skip(1))
        {
            var filler = filled[^1].ToArray();
            var switched = 0;
            for (var block = 0; block < next.Length; block++)
            {
                for (var differing = filler[block] ^ next[block]; differing != 0; differing &= differing - 1)
                {
                    if (switched++ == limit)
                    {
                        filled.Add([.. filler]);
                        switched = 1;
                    }

                    filler[block] ^= 1UL << BitOperations.TrailingZeroCount(differing);
                }
            }

            filled.Add(next);
        }

        return new TestCode(Nets, [.. filled]);
    }

    /// <summary>Refuses a code that would not fit in memory, before the work of making it.</summary>
    internal static void CheckSize(int nets, int length)
    {
        if ((long)nets * length > MostBits)
        {
            var cause = FormattableString.Invariant(
                $"A code of {length} patterns for {nets} nets would not fit in memory."
            );
            throw new InputException(
                new Finding(Severity.Error, "patterns.too-large", cause) { Remedy = "Raise the switching limit." }
            );
        }
    }

    private static ulong[][] Allocate(int nets, int length)
    {
        CheckSize(nets, length);
        return [.. Enumerable.Range(0, length).Select(_ => new ulong[(nets + 63) >> 6])];
    }
}
