using System.Numerics;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>The bytes that a memory test writes to every lane.</summary>
internal static class TestWords
{
    /// <summary>What the base address holds while writes elsewhere must leave it alone.</summary>
    public const int Base = 0x00;

    public const int Checkerboard = 0x55;

    /// <summary>Two bits in each nibble, so that no open data line can be mistaken for one of these.</summary>
    private static readonly int[] Marks =
    [
        .. Enumerable
            .Range(0, 256)
            .Where(word =>
                BitOperations.PopCount((uint)word & 0x0F) == 2 && BitOperations.PopCount((uint)word >> 4) == 2
            ),
    ];

    /// <summary>
    /// A word of its own for each write that must not reach the base address: the one that is found there names the
    /// fault.
    /// </summary>
    public static int Mark(int write) => Marks[write % Marks.Length];

    public static int Complement(int word) => word ^ 0xFF;
}
