using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Text;

/// <summary>Steps through the lines of a text without copying them.</summary>
internal sealed class LineReader(SourceText source, CancellationToken cancellation)
{
    private readonly string _text = source.Text;
    private int _start;
    private int _next;

    /// <summary>Whether the line that was read last is the file's last.</summary>
    public bool IsAtEnd => _next >= _text.Length;

    /// <summary>Reads a line, less the blanks at its end.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (IsAtEnd)
        {
            line = default;
            return false;
        }

        cancellation.ThrowIfCancellationRequested();
        var rest = _text.AsSpan(_start = _next);
        var length = rest.IndexOf('\n') is >= 0 and var end ? end : rest.Length;
        _next += length + 1;
        line = rest[..length].TrimEnd();
        return true;
    }

    /// <summary>
    /// An error at the line that was read last. If no line end follows it, the file is assumed to be cut off there.
    /// </summary>
    public InputException Unexpected(string code, string expected, ReadOnlySpan<char> found) =>
        _next > _text.Length
            ? CutOff($"it ends where {expected} should be")
            : source.ErrorAt(
                _start,
                code,
                $"Expected {expected}, found {Errors.Quote(found.Trim())}.",
                Errors.ExportAgain
            );

    public InputException CutOff(string cause) =>
        source.ErrorAt(_text.Length, Errors.CutOff, $"The file is cut off: {cause}.", Errors.ExportAgain);
}
