using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>The text of an SIR or SDR statement.</summary>
internal static class ScanStatement
{
    private const int LongestLine = 200;
    private const int DigitsPerLine = 128;

    /// <summary>
    /// A long one is wrapped with no indent, since openFPGALoader takes each further blank for an empty word.
    /// </summary>
    public static string Of(ScanRegister register, string tdi, string tdo)
    {
        List<(string Name, string Digits)> fields = [("TDI", Hex(tdi, bit => bit == '1'))];
        if (tdo.AsSpan().ContainsAny('0', '1'))
        {
            // A mask would carry over from the scan before, so it is always written.
            fields.AddRange(("TDO", Hex(tdo, bit => bit == '1')), ("MASK", Hex(tdo, bit => bit != 'X')));
        }

        var head = FormattableString.Invariant(
            $"{(register == ScanRegister.Instruction ? "SIR" : "SDR")} {tdi.Length}"
        );
        var oneLine = $"{head} {string.Join(' ', fields.Select(field => $"{field.Name} ({field.Digits})"))};";
        var wrapped = fields.Select(field =>
            $"{field.Name} "
            + $"({string.Join('\n', field.Digits.Chunk(DigitsPerLine).Select(digits => new string(digits)))})"
        );
        return oneLine.Length <= LongestLine ? oneLine : $"{head}\n{string.Join('\n', wrapped)};";
    }

    /// <summary>The rightmost digit holds the first bit shifted.</summary>
    private static string Hex(string bits, Func<char, bool> isSet)
    {
        return string.Concat(bits.Chunk(4).Reverse().Select(Digit));

        char Digit(char[] nibble) =>
            "0123456789ABCDEF"[nibble.Select((bit, place) => isSet(bit) ? 1 << place : 0).Sum()];
    }
}
