using System.Buffers;
using System.Globalization;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Gtsp;

/// <summary>Reads a TSPLIB file a word at a time. The colon after a keyword counts as a space.</summary>
internal sealed class GtspWords(SourceText source)
{
    private static readonly SearchValues<char> Spaces = SearchValues.Create(" \t\n\f\u00A0:");

    private readonly string _text = source.Text;
    private int _start;
    private int _end;

    /// <summary>The next word; empty at the end of the file.</summary>
    public ReadOnlySpan<char> Next()
    {
        _start = _text.AsSpan(_end).IndexOfAnyExcept(Spaces) is >= 0 and var skipped ? _end + skipped : _text.Length;
        _end = _text.AsSpan(_start).IndexOfAny(Spaces) is >= 0 and var length ? _start + length : _text.Length;
        return _text.AsSpan(_start.._end);
    }

    public void SkipLine() => _end = _text.IndexOf('\n', _end) is >= 0 and var end ? end : _text.Length;

    public int Integer(string what, int least, int most) =>
        int.TryParse(Next(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw Expected(FormattableString.Invariant($"{what} from {least} to {most}"));

    public double Real(string what, int limit) =>
        double.TryParse(Next(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) <= limit
            ? value
            : throw Expected(FormattableString.Invariant($"{what} within {limit:N0} of zero"));

    /// <summary>An error at the last word.</summary>
    public InputException Error(string message, string? remedy = null) =>
        source.ErrorAt(_start, "gtsp.invalid", message, remedy);

    public InputException Expected(string what) =>
        _start == _end
            ? source.ErrorAt(_start, Errors.CutOff, $"The file ends where there should be {what}.", Errors.ExportAgain)
            : Error($"Expected {what}, but found {Errors.Quote(_text.AsSpan(_start.._end))}.");
}
