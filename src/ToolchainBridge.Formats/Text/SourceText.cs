using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Text;

/// <summary>
/// A decoded file, and the errors that point into it. Boards, being large, are read as <see cref="Utf8"/>.
/// </summary>
internal sealed class SourceText
{
    private SourceText(string path, ReadOnlyMemory<byte> utf8)
    {
        Path = path;
        Utf8 = utf8;
    }

    public string Path { get; }

    /// <summary>The text as UTF-8, with the file's own line ends.</summary>
    public ReadOnlyMemory<byte> Utf8 { get; }

    /// <summary>The text with every line end as <c>\n</c>.</summary>
    public string Text => field ??= Normalize(Utf8.Span);

    public static SourceText Of(DesignFile file, int limit = Limits.FileBytes)
    {
        if (file.Content.Length > limit)
        {
            throw Errors.TooLarge(file.Path, limit);
        }

        var source = new SourceText(file.Path, TextDecoder.ToUtf8(file.Content));
        var zero = source.Utf8.Span.IndexOf((byte)0);
        return zero < 0
            ? source
            : throw source.ErrorAtByte(
                zero,
                "input.binary",
                "The file holds binary data where text should be.",
                Errors.ExportAgain
            );
    }

    /// <summary>The text of a file that must not be empty.</summary>
    public static SourceText OfExport(DesignFile file, int limit)
    {
        var source = Of(file, limit);
        return source.Utf8.Span.ContainsAnyExcept(" \t\r\n"u8)
            ? source
            : throw source.ErrorAtByte(0, "input.empty", "The file is empty.", Errors.ExportAgain);
    }

    /// <summary>An error at an index into <see cref="Text"/>.</summary>
    public InputException ErrorAt(int index, string code, string message, string? remedy = null) =>
        ErrorAfter(Text.AsSpan(0, Math.Min(index, Text.Length)), code, message, remedy);

    /// <summary>An error at an index into <see cref="Utf8"/>.</summary>
    public InputException ErrorAtByte(int index, string code, string message, string? remedy = null) =>
        ErrorAfter(Normalize(Utf8.Span[..index]), code, message, remedy);

    private InputException ErrorAfter(ReadOnlySpan<char> before, string code, string message, string? remedy) =>
        Errors.At(Path, before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'), code, message, remedy);

    /// <summary>
    /// Line ends are converted before decoding, since each copy of a large text costs a full garbage collection. CR CR
    /// LF is what a Windows file becomes when it is converted to Windows line ends once more.
    /// </summary>
    private static string Normalize(ReadOnlySpan<byte> utf8)
    {
        if (!utf8.Contains((byte)'\r'))
        {
            return Encoding.UTF8.GetString(utf8);
        }

        var bytes = GC.AllocateUninitializedArray<byte>(utf8.Length);
        var length = 0;
        while (utf8.IndexOf((byte)'\r') is >= 0 and var end)
        {
            utf8[..end].CopyTo(bytes.AsSpan(length));
            length += end;
            bytes[length++] = (byte)'\n';
            utf8 = utf8[(end + 1)..];
            if (utf8.StartsWith("\n"u8))
            {
                utf8 = utf8[1..];
            }
            else if (utf8.StartsWith("\r\n"u8))
            {
                utf8 = utf8[2..];
            }
        }

        utf8.CopyTo(bytes.AsSpan(length));
        return Encoding.UTF8.GetString(bytes, 0, length + utf8.Length);
    }
}
