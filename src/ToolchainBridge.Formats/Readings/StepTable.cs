using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Bills;

namespace ToolchainBridge.Formats.Readings;

/// <summary>A CSV file with a column of step numbers, split at whichever separator gives it that heading.</summary>
internal sealed partial class StepTable
{
    /// <summary>A prober may write its name, the date and the like above the headings.</summary>
    private const int MostRowsAbove = 40;

    private static readonly string[] StepHeadings = ["step", "stepno", "stepnr", "stepnumber", "stepid"];

    private readonly string[] _keys;

    private StepTable(string text, char separator, SheetRow headings)
    {
        Separator = separator;
        Headings = headings;
        _keys = Array.ConvertAll(headings.Cells, Key);
        var split = new DelimitedText(text, separator);

        // Where the files of two sides were joined, the headings come again.
        Rows =
        [
            .. split
                .Rows()
                .Where(row =>
                    row.Number > headings.Number && !IsComment(row) && !row.Cells.SequenceEqual(headings.Cells)
                ),
        ];
        OpenQuoteLine = split.OpenQuoteLine;
    }

    public char Separator { get; }

    /// <summary>For a file with none, these are made up, and are of line 0.</summary>
    public SheetRow Headings { get; }

    public IReadOnlyList<SheetRow> Rows { get; }

    /// <inheritdoc cref="DelimitedText.OpenQuoteLine"/>
    public int? OpenQuoteLine { get; }

    public int StepColumn => ColumnOf(StepHeadings);

    /// <summary>Null when the text is not such a table.</summary>
    public static StepTable? Of(string text)
    {
        // The comma comes last, as it may be the decimal mark of a file with another separator.
        var starts = DelimitedText
            .Separators.OrderBy(separator => separator == ',')
            .Select(separator => (Separator: separator, Rows: Start(text, separator)))
            .ToList();
        var headed = starts.Select(start => (start.Separator, Headings: start.Rows.Find(IsHeadings)));
        var bare = starts.Select(start => (start.Separator, Headings: ImpliedHeadings(start.Rows.FirstOrDefault())));
        return headed.Concat(bare).FirstOrDefault(found => found.Headings is not null) is (var separator, { } headings)
            ? new StepTable(text, separator, headings)
            : null;
    }

    /// <summary>
    /// The first column with one of these headings, in lower case and with only letters and digits; -1 if there is
    /// none.
    /// </summary>
    public int ColumnOf(params string[] keys) => Array.FindIndex(_keys, keys.Contains);

    private static List<SheetRow> Start(string text, char separator) =>
        [.. new DelimitedText(text, separator).Rows().Where(row => !IsComment(row)).Take(MostRowsAbove)];

    private static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsComment(SheetRow row) => row[0] is ['#'] or ['#', ' ', ..];

    private static bool IsHeadings(SheetRow row) =>
        row.FilledCells > 1 && row.Cells.Any(cell => StepHeadings.Contains(Key(cell)));

    private static SheetRow? ImpliedHeadings(SheetRow? first) =>
        first?.Cells switch
        {
            [var step, _] when Digits().IsMatch(step) => new SheetRow(0, ["step", "reading"]),
            [var side, var step, _] when Key(side) is "top" or "bottom" && Digits().IsMatch(step) => new SheetRow(
                0,
                ["side", "step", "reading"]
            ),
            _ => null,
        };

    [GeneratedRegex("^[0-9]+$")]
    private static partial Regex Digits();
}
