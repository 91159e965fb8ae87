using System.Numerics;

namespace ToolchainBridge.Bist.Activity;

/// <summary>One bit for each clock cycle: a line's level, or whether it switches.</summary>
internal sealed class Waveform(int cycles)
{
    private readonly ulong[] _words = new ulong[(cycles + 63) / 64];

    public int Cycles => cycles;

    public bool this[int cycle] => ((_words[cycle >> 6] >> cycle) & 1) == 1;

    public static Waveform Of(int cycles, Func<int, bool> bit)
    {
        var waveform = new Waveform(cycles);
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            waveform.Set(cycle, bit(cycle) ? 1UL : 0);
        }

        return waveform;
    }

    /// <summary>Writes a 0 or 1 to a cycle that is still 0.</summary>
    public void Set(int cycle, ulong bit) => _words[cycle >> 6] |= bit << cycle;

    /// <summary>The share of cycles in which both are 1.</summary>
    public double ShareWith(Waveform other) => (double)CountBoth(_words, other._words) / cycles;

    /// <summary>Adds an amount, or XORs it in, at each cycle that is 1.</summary>
    public void Apply(Span<ulong> perCycle, ulong amount, bool isXor)
    {
        for (var word = 0; word < _words.Length; word++)
        {
            for (var bits = _words[word]; bits != 0; bits &= bits - 1)
            {
                ref var value = ref perCycle[(word << 6) + BitOperations.TrailingZeroCount(bits)];
                value = isXor ? value ^ amount : value + amount;
            }
        }
    }

    public static int CountBoth(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        b = b[..a.Length];
        var count = 0;
        for (var word = 0; word < a.Length; word++)
        {
            count += BitOperations.PopCount(a[word] & b[word]);
        }

        return count;
    }
}
