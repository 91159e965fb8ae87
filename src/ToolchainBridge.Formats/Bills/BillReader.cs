using System.Text.RegularExpressions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bills;

/// <summary>Makes one list of parts from the sheets of a file, and says how it read them.</summary>
internal sealed partial class BillReader(string path, BillColumnSettings settings, CancellationToken cancellation)
{
    private const string NameColumns = "If that is wrong, name the columns in inputs.billColumns.";

    private readonly List<(bool IsHidden, List<PartDraft> Parts, List<Finding> Findings)> _sheets = [];
    private readonly HashSet<string> _listedTwice = [];
    private int _cells;
    private bool _lacksNamedColumns;

    /// <summary>Whether rows of several cells name parts, as those of a bill do under any headings.</summary>
    public static bool ListsReferences(List<SheetRow> rows) =>
        rows.Count(row => row.FilledCells > 1 && row.Cells.Any(ReferenceCell.StartsWithCommonReference))
            is > 0
                and var count
        && 4 * count >= rows.Count;

    /// <returns>Null if no sheet is a bill.</returns>
    public DraftContent? Read(IEnumerable<Sheet> sheets)
    {
        foreach (var sheet in sheets.Where(sheet => !History().IsMatch(sheet.Name)))
        {
            ReadSheet(sheet);
        }

        // Hidden sheets are mostly old revisions.
        var used = _sheets.Exists(sheet => !sheet.IsHidden) ? _sheets.FindAll(sheet => !sheet.IsHidden) : _sheets;
        if (used.Count == 0)
        {
            if (!_lacksNamedColumns)
            {
                return null;
            }

            var missing = BillColumns.Missing(settings, header: null);
            return Content([], [MissingColumns(missing, "so the file is not read as a bill of materials")]);
        }

        var parts = used[0].Parts;
        if (used.Count > 1)
        {
            var listing = BillPartList.Of(used.ConvertAll(sheet => sheet.Parts));
            parts = listing.Parts;
            _listedTwice.UnionWith(listing.ListedTwice);
        }

        var unclear = parts.Where(part => part.DiffersByVariant).Select(part => part.Reference);
        return Content(
            parts,
            [
                .. used.SelectMany(sheet => sheet.Findings),
                .. BillFindings.ListedTwice(path, _listedTwice),
                .. BillFindings.Unclear(path, unclear, "The bill does not make clear whether these parts are fitted"),
            ]
        );
    }

    private DraftContent Content(List<PartDraft> parts, List<Finding> findings) =>
        new("Bill of materials", new BoardDraft(path, parts)) { Findings = findings };

    private void ReadSheet(Sheet sheet)
    {
        using var source = sheet.Rows.GetEnumerator();
        List<SheetRow> rows = [];
        Take(source, rows, 2 * BillColumns.HeaderRows);
        var columns = BillColumns.Find(rows, settings);
        var isLeftOffList =
            FitWords.NamesLeftOffList(sheet.Name) || FitWords.NamesLeftOffList(Path.GetFileNameWithoutExtension(path));
        if (columns is null && !IsBareList(rows, isLeftOffList))
        {
            _lacksNamedColumns |=
                settings.Reference is not null
                && ListsReferences(rows)
                && !rows.Take(20).Any(BillColumns.IsHeaderOfOtherTable);
            return;
        }

        Take(source, rows, int.MaxValue);
        var reader = new SheetReader(path, settings, cancellation);
        var parts = reader.Read(rows, columns, isLeftOffList);
        if (parts.Count > 0)
        {
            _listedTwice.UnionWith(reader.ListedTwice);
            _sheets.Add((sheet.IsHidden, parts, [.. Report(sheet, columns, parts)]));
        }
    }

    /// <summary>
    /// Whether a sheet with no header is a list of parts to leave off, by its name or its first words.
    /// </summary>
    private static bool IsBareList(List<SheetRow> rows, bool isNamedSo) =>
        rows.Count > 0
        && (isNamedSo || FitWords.HasMark(rows[0].Cells.First(cell => cell.Length > 0)))
        && !rows.Take(20).Any(BillColumns.IsHeaderOfOtherTable);

    private void Take(IEnumerator<SheetRow> source, List<SheetRow> rows, int most)
    {
        while (rows.Count < most && source.MoveNext())
        {
            rows.Add(source.Current);
            if ((_cells += source.Current.Cells.Length) > Limits.BillCells)
            {
                throw Errors.At(
                    path,
                    source.Current.Number,
                    1,
                    Errors.OverLimit,
                    $"The bill has more than {Limits.BillCells} cells."
                );
            }
        }
    }

    private IEnumerable<Finding> Report(Sheet sheet, BillColumns? columns, List<PartDraft> parts)
    {
        var subject = sheet.Name.Length > 0 ? $"The sheet {Errors.Quote(sheet.Name)}" : "The file";
        var counts =
            $"{Prose.Count(parts.Count, "part")}, "
            + $"with {parts.Count(part => part.IsDnp == true)} marked as not fitted";
        var how = columns is null ? "It is read as a list of unfitted parts" : $"The program takes {columns}";
        yield return new Finding(Severity.Info, "bill.columns", $"{subject} lists {counts}. {how}.")
        {
            File = path,
            Line = columns?.Header.Number,
            Remedy = columns is null ? "If that is wrong, add the file to inputs.ignore." : NameColumns,
        };

        if (
            columns is not null
            && !BillPartList.LeavesAllOff(parts)
            && BillColumns.Missing(settings, columns.Header) is [_, ..] missing
        )
        {
            yield return MissingColumns(missing, "so the columns are found from their headings instead") with
            {
                Line = columns.Header.Number,
            };
        }
    }

    private Finding MissingColumns(List<string> headings, string outcome) =>
        new(
            Severity.Warning,
            "bill.no-such-column",
            $"The header has no column {Prose.List(headings.ConvertAll(name => Errors.Quote(name)))}, " + $"{outcome}."
        )
        {
            File = path,
            Remedy = "Correct inputs.billColumns.",
        };

    [GeneratedRegex(
        @"history|change|^(revisions?|rev\.? log|ec[no]s?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex History();
}
