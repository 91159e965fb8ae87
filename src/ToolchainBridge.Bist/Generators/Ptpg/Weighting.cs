namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// A P-TPG's weighting circuit (Pendurkar, figures 23 and 24, as docs/bist.md reads them). A sloped profile ANDs each
/// stage with the line one (C1) or two (C2) places nearer the busy end. A flat one takes the stages as they are (C1) or
/// in reverse (C2).
/// </summary>
internal readonly record struct Weighting(bool IsFlat, bool IsC2, bool IsDecreasing)
{
    /// <summary>The lines for some stages, which may be levels or wires.</summary>
    public T[] Apply<T>(IReadOnlyList<T> stages, Func<T, T, T> and)
    {
        T[] lines = [.. stages];
        var reach = IsC2 ? 2 : 1;
        for (var line = lines.Length - 1 - reach; line >= 0 && !IsFlat; line--)
        {
            lines[line] = and(lines[line], lines[line + reach]);
        }

        if (IsFlat ? IsC2 : IsDecreasing)
        {
            Array.Reverse(lines);
        }

        return lines;
    }

    /// <summary>The lines, a bit each, for each of the register's 256 states.</summary>
    public byte[] Table()
    {
        var table = new byte[GatedLfsr.States];
        for (var state = 0; state < table.Length; state++)
        {
            var lines = Apply(
                [.. Enumerable.Range(0, GatedLfsr.Stages).Select(stage => (state >> stage) & 1)],
                (a, b) => a & b
            );
            table[state] = (byte)lines.Select((level, line) => level << line).Sum();
        }

        return table;
    }
}
