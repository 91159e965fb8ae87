using System.Numerics;

namespace ToolchainBridge.Scan;

/// <summary>Sets of scans or of bits, held as integers of any length.</summary>
internal static class BitSet
{
    public static BigInteger Of(int length, Func<int, bool> holds)
    {
        var bytes = new byte[(length + 7) >> 3];
        for (var index = 0; index < length; index++)
        {
            bytes[index >> 3] |= (byte)(holds(index) ? 1 << (index & 7) : 0);
        }

        return new BigInteger(bytes, isUnsigned: true);
    }

    public static BigInteger Union(IEnumerable<BigInteger> sets) =>
        sets.Aggregate(BigInteger.Zero, (all, set) => all | set);

    public static int Count(BigInteger set) => (int)BigInteger.PopCount(set);

    public static bool Overlap(BigInteger one, BigInteger other) => !(one & other).IsZero;
}
