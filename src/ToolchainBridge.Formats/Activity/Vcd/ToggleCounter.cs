using System.Numerics;

namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// Counts how often each line, and each pair of lines, switches. It works through 64 cycles at a time, a bit each.
/// </summary>
internal sealed class ToggleCounter(int lines)
{
    private readonly ulong[] _block = new ulong[lines];
    private readonly long[][] _together = [.. Enumerable.Range(1, lines).Select(length => new long[length])];

    public long Cycles { get; private set; }

    public void Toggle(int line) => _block[line] |= 1UL << (int)(Cycles % 64);

    public void EndCycle()
    {
        if (++Cycles % 64 == 0)
        {
            Flush();
        }
    }

    /// <summary>Counts the cycles of the unfinished block. It must come before <see cref="Share"/>.</summary>
    public void Flush()
    {
        for (var a = 0; a < _block.Length; a++)
        {
            var (own, row) = (_block[a], _together[a]);
            for (var b = 0; own != 0 && b < row.Length; b++)
            {
                row[b] += BitOperations.PopCount(own & _block[b]);
            }
        }

        Array.Clear(_block);
    }

    public double Share(int a, int b) => Math.Round((double)_together[Math.Max(a, b)][Math.Min(a, b)] / Cycles, 6);
}
