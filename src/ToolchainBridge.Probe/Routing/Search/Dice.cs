using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>Random numbers for the inner loop: a value type, so that each proposal can have its own seed without an allocation.</summary>
internal struct Dice(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A number from 0 up to, but not including, <paramref name="bound"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound)
    {
        // The high half of Knuth's 64-bit linear congruential generator.
        _state = (_state * 6364136223846793005) + 1442695040888963407;
        return (int)(((_state >> 32) * (ulong)bound) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(int percent) => Next(100) < percent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>
    /// Close to -log2 of a uniform number. A double's bits are a piecewise linear logarithm, and the same on every system.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential() =>
        (BitConverter.DoubleToInt64Bits(1 << 30) - BitConverter.DoubleToInt64Bits(Next(1 << 30) + 1)) / (double)(1L << 52);
}
