using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// Splits CSV or TSV into rows, as a spreadsheet does: a quote counts only at the start of a cell. The Sep library
/// counts it anywhere, and so would take the inch mark of <c>0.1" header</c> to join two rows.
/// </summary>
internal sealed class DelimitedText(string text, char separator)
{
    public static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly NamePool _names = new();
    private readonly List<string> _cells = [];
    private int _position;
    private int _line = 1;

    /// <summary>The line of a quote that is never closed, at which the rows ended; null if there is none.</summary>
    public int? OpenQuoteLine { get; private set; }

    public IEnumerable<SheetRow> Rows()
    {
        var (width, isRegular) = (0, false);
        while (_position < text.Length)
        {
            var number = _line;
            _cells.Clear();
            do
            {
                _cells.Add(Cell());
            } while (_position++ < text.Length && text[_position - 1] == separator);

            if (OpenQuoteLine is not null)
            {
                yield break;
            }

            _line++;
            if (_cells.Exists(cell => cell.Length > 0))
            {
                yield return new SheetRow(number, [.. _cells])
                {
                    IsBrokenOff = _position > text.Length && isRegular && _cells.Count < width,
                };
                isRegular = width == _cells.Count;
                width = _cells.Count;
            }
        }
    }

    private string Cell()
    {
        var rest = text.AsSpan(_position);
        var blanks = rest.Length - rest.TrimStart(' ').Length;

        // Tools write ="0402" so that a spreadsheet keeps the zero.
        var opening = rest[blanks..] switch
        {
            ['"', ..] => blanks + 1,
            ['=', '"', ..] => blanks + 2,
            _ => 0,
        };
        if (opening > 0)
        {
            return QuotedCell(rest, opening);
        }

        var length = rest.IndexOfAny(separator, '\n') is >= 0 and var end ? end : rest.Length;
        _position += length;
        return Pooled(rest[..length]);
    }

    private string QuotedCell(ReadOnlySpan<char> rest, int opening)
    {
        var hasQuotes = false;
        for (var index = opening; rest[index..].IndexOf('"') is >= 0 and var step; index++)
        {
            index += step;
            var after = rest[(index + 1)..].TrimStart(' ');
            if (after.IsEmpty || after[0] == separator || after[0] == '\n')
            {
                var cell = rest[opening..index];
                _position += rest.Length - after.Length;
                _line += cell.Count('\n');
                return Pooled(hasQuotes ? cell.ToString().Replace("\"\"", "\"") : cell);
            }

            // A quote inside a cell is doubled, unless the writer forgot to.
            hasQuotes = true;
            index += rest[index + 1] == '"' ? 1 : 0;
        }

        OpenQuoteLine = _line;
        _position = text.Length;
        return "";
    }

    private string Pooled(ReadOnlySpan<char> cell) => cell.IsEmpty ? "" : _names.Of(SheetRow.Tidy(cell));
}
