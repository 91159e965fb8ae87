using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bills;

/// <summary>Which column of a table holds what.</summary>
internal sealed class BillColumns
{
    /// <summary>How many rows are searched for a header. A revision history above it can take 30.</summary>
    public const int HeaderRows = 200;

    private const int SampleRows = 40;

    private static readonly (BillColumnKind Column, string Noun, Func<BillColumnSettings, string?> Named)[] Used =
    [
        (BillColumnKind.Reference, "references", settings => settings.Reference),
        (BillColumnKind.Value, "values", settings => settings.Value),
        (BillColumnKind.PartNumber, "part numbers", settings => settings.PartNumber),
        (BillColumnKind.Description, "descriptions", settings => settings.Description),
        (BillColumnKind.Footprint, "footprints", settings => settings.Footprint),
        (BillColumnKind.Quantity, "quantities", settings => settings.Quantity),
        (BillColumnKind.Fitted, "fitted marks", settings => settings.Fitted),
        (BillColumnKind.NotFitted, "not-fitted marks", settings => settings.NotFitted),
    ];

    private readonly (BillColumnKind Column, int Rank)[] _meanings;
    private readonly int[][] _columns;

    private BillColumns(SheetRow header, (BillColumnKind Column, int Rank)[] meanings)
    {
        Header = header;
        _meanings = meanings;
        var byRank = Enumerable
            .Range(0, meanings.Length)
            .OrderBy(index => meanings[index].Rank)
            .ToLookup(index => meanings[index].Column);
        _columns = [.. Enum.GetValues<BillColumnKind>().Select(column => byRank[column].ToArray())];
    }

    public SheetRow Header { get; }

    public int Reference => this[BillColumnKind.Reference][0];

    /// <summary>
    /// Whether a setting names the column that says what is fitted, so that marks in other columns are ignored.
    /// </summary>
    public bool FitIsNamed =>
        _meanings.Any(meaning => meaning is (BillColumnKind.Fitted or BillColumnKind.NotFitted, < 0));

    /// <summary>The indexes of the columns of one kind, the one with the clearest heading first.</summary>
    public int[] this[BillColumnKind column] => _columns[(int)column];

    /// <summary>Whether a row heads a pick-and-place file or a list of pins or nets, which name parts too.</summary>
    public static bool IsHeaderOfOtherTable(SheetRow row)
    {
        var columns = Array.ConvertAll(row.Cells, cell => Headings.Meaning(cell).Column);
        return !columns.Contains(BillColumnKind.Quantity)
            && (columns.Count(BillColumnKind.Place) >= 2 || columns.Contains(BillColumnKind.Wiring));
    }

    /// <summary>The columns of the first header among a sheet's first rows; null if the sheet is not a bill.</summary>
    public static BillColumns? Find(List<SheetRow> rows, BillColumnSettings settings)
    {
        for (var index = 0; index < Math.Min(rows.Count, HeaderRows); index++)
        {
            if (
                rows[index].FilledCells >= 3
                && IsHeaderOfOtherTable(rows[index])
                && !rows[index].Cells.Any(ReferenceCell.StartsWithReference)
            )
            {
                return null;
            }

            if (
                Of(rows[index], rows.GetRange(index + 1, Math.Min(SampleRows, rows.Count - index - 1)), settings) is
                { } columns
            )
            {
                return columns;
            }
        }

        return null;
    }

    /// <summary>The columns that a row heads; null if it is not a header.</summary>
    /// <param name="below">
    /// Rows that follow it. Their cells tell the references where the heading is vague or unknown.
    /// </param>
    public static BillColumns? Of(SheetRow header, List<SheetRow> below, BillColumnSettings settings)
    {
        var meanings = Array.ConvertAll(header.Cells, Headings.Meaning);
        foreach (var (column, _, named) in Used)
        {
            if (IndexOf(header, named(settings)) is >= 0 and var chosen)
            {
                meanings = Array.ConvertAll(meanings, meaning =>
                    meaning is (_, >= 0) && meaning.Column == column ? default : meaning
                );
                meanings[chosen] = (column, -1);
            }
        }

        var known = meanings
            .Select(meaning => meaning.Column)
            .Where(column => column is >= BillColumnKind.Value and <= BillColumnKind.NotFitted)
            .ToList();
        if (
            known.Count == 0
            || IsHeaderOfOtherTable(header)
            || ReferenceColumn(header, meanings, below) is not { } reference
        )
        {
            return null;
        }

        meanings = Array.ConvertAll(meanings, meaning =>
            meaning.Column == BillColumnKind.Reference ? default : meaning
        );
        meanings[reference] = (BillColumnKind.Reference, 0);
        return meanings.Any(meaning => known.Contains(meaning.Column)) ? new BillColumns(header, meanings) : null;
    }

    /// <summary>The headings that the settings name and a header lacks.</summary>
    public static List<string> Missing(BillColumnSettings settings, SheetRow? header) =>
        [
            .. Used.Select(used => used.Named(settings))
                .OfType<string>()
                .Where(name => header is null || IndexOf(header, name) < 0),
        ];

    /// <summary>Such as <c>references from 'Designator', values from 'Value' or else 'Comment'</c>.</summary>
    public override string ToString()
    {
        var present = Used.Where(used => this[used.Column].Length > 0);
        return string.Join(", ", present.Select(used => $"{used.Noun} from {HeadingsOf(used.Column)}"));

        string HeadingsOf(BillColumnKind kind)
        {
            var usesAllColumns = kind is BillColumnKind.Value or BillColumnKind.Fitted or BillColumnKind.NotFitted;
            var columns = usesAllColumns ? this[kind] : this[kind][..1];
            var separator = kind == BillColumnKind.Value ? " or else " : " and ";
            return string.Join(separator, columns.Select(index => Errors.Quote(Header[index])));
        }
    }

    private static int IndexOf(SheetRow header, string? heading) =>
        string.IsNullOrWhiteSpace(heading)
            ? -1
            : Array.FindIndex(header.Cells, cell =>
                SheetRow.Tidy(heading).Equals(cell, StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>
    /// In some bills "Reference" is a part number and "Part" is the reference, so the cells must confirm the heading.
    /// </summary>
    private static int? ReferenceColumn(
        SheetRow header,
        (BillColumnKind Column, int Rank)[] meanings,
        List<SheetRow> below
    )
    {
        var factKinds = meanings
            .Select(meaning => meaning.Column)
            .Where(kind => kind is >= BillColumnKind.Value and <= BillColumnKind.Quantity);
        var isSurelyHeader = factKinds.Distinct().Count() >= 2;
        int? best = null;
        var bestScore = (HeadingEvidence.None, 0);
        for (var index = 0; index < meanings.Length; index++)
        {
            var evidence = meanings[index] switch
            {
                (BillColumnKind.Reference, < 0) => HeadingEvidence.NamedInSettings,
                (BillColumnKind.Reference, _) => HeadingEvidence.Clear,
                (_, >= 0) when Headings.MayNameReferences(header[index]) => HeadingEvidence.Vague,
                (BillColumnKind.Other, _) when isSurelyHeader => HeadingEvidence.Unknown,
                _ => HeadingEvidence.None,
            };
            if (evidence == HeadingEvidence.None)
            {
                continue;
            }

            var cells = below.Select(row => row[index]).Where(cell => cell.Length > 0).ToList();
            var isClear = evidence == HeadingEvidence.Clear;
            var references = isClear
                ? cells.Count(ReferenceCell.StartsWithReference)
                : cells.Count(ReferenceCell.StartsWithCommonReference);
            var cellsConfirm = references > 0 && references >= cells.Count * (isClear ? 0.3 : 0.6);
            var score = (evidence, references);
            if ((cellsConfirm || evidence == HeadingEvidence.NamedInSettings) && score.CompareTo(bestScore) > 0)
            {
                best = index;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>How strongly a heading suggests that its column holds the references, the weakest first.</summary>
    private enum HeadingEvidence
    {
        None,
        Unknown,
        Vague,
        Clear,
        NamedInSettings,
    }
}
