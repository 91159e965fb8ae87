using System.Buffers;
using nietras.SeparatedValues;

namespace ToolchainBridge.Adapters.Csv;

/// <summary>
/// Writes CSV by RFC 4180, with "\n" line ends, in which no name can become a formula or another column.
/// </summary>
internal static class CsvTable
{
    private static readonly SearchValues<char> Delimiters = SearchValues.Create(",;\t\"\r\n");

    public static string Write(
        IReadOnlyList<string> header,
        IEnumerable<IReadOnlyList<CsvCell>> rows,
        char separator = ',',
        char decimalMark = '.'
    )
    {
        using var text = new StringWriter { NewLine = "\n" };
        using (
            var writer = new Sep(separator)
                .Writer(options => options with { WriteHeader = false })
                .To(text, leaveOpen: true)
        )
        {
            IReadOnlyList<CsvCell> headerCells = [.. header.Select(name => (CsvCell)name)];
            foreach (var cells in rows.Prepend(headerCells))
            {
                using var row = writer.NewRow();
                for (var column = 0; column < cells.Count; column++)
                {
                    row[column].Set(Field(cells[column], separator, decimalMark));
                }
            }
        }

        return text.ToString();
    }

    /// <summary>
    /// One cell, quoted if it holds any common separator. The Sep library would quote only for the chosen one, but a
    /// spreadsheet splits at whichever separator its locale or its user picks.
    /// </summary>
    public static string Field(CsvCell cell, char separator, char decimalMark)
    {
        var content = cell.IsNumber ? cell.Content.Replace('.', decimalMark) : AsText(cell.Content);
        var needsQuotes = content.Contains(separator) || (!cell.IsNumber && content.AsSpan().ContainsAny(Delimiters));
        return needsQuotes ? $"\"{content.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : content;
    }

    /// <summary>
    /// Puts an apostrophe before a name that a spreadsheet would evaluate as a formula. A supply such as +5V is left
    /// as it is, so that it still matches the netlist.
    /// </summary>
    private static string AsText(string name)
    {
        if (name is ['+' or '-', .. var rest] && rest.All(c => char.IsLetterOrDigit(c) || c is '_' or '.'))
        {
            return name;
        }

        // Spreadsheets skip leading blanks, and East Asian ones also start a formula at a full-width sign.
        var first = name.FirstOrDefault(c => !char.IsWhiteSpace(c) && !char.IsControl(c));
        return "=+-@＝＋－＠".Contains(first) ? "'" + name : name;
    }
}
