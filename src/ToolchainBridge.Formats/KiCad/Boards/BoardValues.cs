using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// Reads the names and texts of a board so that no word of one is dropped, and counts those that lack their quotes.
/// </summary>
internal sealed class BoardValues(SourceText source, SExpressionScanner scanner)
{
    private (string Text, int Position) _first;
    private int _count;

    public IEnumerable<Finding> Findings => _count == 0 ? [] : [Warning()];

    /// <summary>
    /// A value that lists may follow, as in <c>(fp_text value 10k (at 0 0))</c>. KiCad's own flags are not part of it.
    /// </summary>
    public string Leading()
    {
        var isBare = !scanner.AtString;
        var position = scanner.Mark.Position;
        var text = scanner.Text();

        // KiCad 6 and 7 put this flag before a text.
        text = isBare && text == "locked" && scanner.AtString ? scanner.Text() : text;
        List<string>? words = null;
        while (scanner.AtAtom)
        {
            if (scanner.Text() is not ("locked" or "placed" or "hide") and var word)
            {
                (words ??= [text]).Add(word);
            }
        }

        return words is null ? text : Note(string.Join(' ', words), position);
    }

    /// <summary>
    /// A value that ends its list, so that brackets are part of it, as in <c>(net 3 Net-(U1-Pad1))</c>.
    /// </summary>
    public string Last()
    {
        var isBare = !scanner.AtString;
        var start = scanner.Mark;
        var text = scanner.Text();
        if (!scanner.AtAtom && !(isBare && scanner.AtList))
        {
            return text;
        }

        scanner.Mark = start;
        text = scanner.Rest();
        return text.AsSpan().ContainsAny('\n', '\r')
            ? throw source.ErrorAtByte(start.Position, "kicad.syntax", UnquotedValues.RunsOn, Errors.ExportAgain)
            : Note(text, start.Position);
    }

    private string Note(string text, int position)
    {
        if (_count == 0)
        {
            _first = (text, position);
        }

        _count++;
        return text;
    }

    private Finding Warning()
    {
        var message = UnquotedValues.Message(_first.Text, _count);
        return source.ErrorAtByte(_first.Position, UnquotedValues.Code, message, UnquotedValues.Remedy).AsWarning();
    }
}
