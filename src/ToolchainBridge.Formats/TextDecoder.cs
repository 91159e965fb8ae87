using System.Text;
using System.Text.Unicode;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats;

/// <summary>
/// Turns a file into text however it was saved: UTF-8, UTF-16 or UTF-32 with or without a mark, or Windows-1252.
/// </summary>
public static class TextDecoder
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32 comes first because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] WideEncodings =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>The file's text with no byte-order mark, and with every line end as <c>\n</c>.</summary>
    /// <exception cref="Findings.InputException">The file is binary, or too large.</exception>
    public static string Decode(DesignFile file) => SourceText.Of(file).Text;

    /// <summary>
    /// The same text as UTF-8, its line ends untouched. A file that is UTF-8 already, as most are, is not copied.
    /// </summary>
    internal static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        if (WideEncoding(bytes.Span) is { } wide)
        {
            bytes = Transcode(bytes, wide);
        }

        // A tool that adds a mark without looking for one leaves two.
        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        // DOS editors end a file with Ctrl+Z.
        bytes = bytes.TrimEnd((byte)0x1A);
        return Utf8.IsValid(bytes.Span) ? bytes : RepairLines(bytes);
    }

    internal static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in WideEncodings)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Every format here starts in ASCII, so UTF-16 with no mark shows as a zero in every other byte.
        return bytes switch
        {
            [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    /// <summary>
    /// Takes only the lines that are not UTF-8 as Windows-1252, so that one pasted comment does not garble the names.
    /// </summary>
    private static ReadOnlyMemory<byte> RepairLines(ReadOnlyMemory<byte> bytes)
    {
        using var repaired = new MemoryStream(bytes.Length + 256);
        while (!bytes.IsEmpty)
        {
            var end = bytes.Span.IndexOfAny((byte)'\n', (byte)'\r');
            var line = end < 0 ? bytes : bytes[..(end + 1)];
            repaired.Write(Utf8.IsValid(line.Span) ? line.Span : Transcode(line, Windows1252));
            bytes = bytes[line.Length..];
        }

        return repaired.GetBuffer().AsMemory(0, (int)repaired.Length);
    }

    private static byte[] Transcode(ReadOnlyMemory<byte> bytes, Encoding from)
    {
        var segment = bytes.AsSegment();
        return Encoding.Convert(from, Encoding.UTF8, segment.Array!, segment.Offset, segment.Count);
    }
}
