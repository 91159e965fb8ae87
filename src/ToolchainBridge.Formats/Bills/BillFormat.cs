using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// A bill of materials, or a list of parts to leave off, as a workbook or as text with any separator.
/// </summary>
internal sealed class BillFormat(InputSettings settings) : IExportFormat
{
    public string Name => "bill-of-materials";

    public ExportAuthority Authority => ExportAuthority.BillOfMaterials;

    /// <summary>Only by name, so that any other format's claim to a file's content comes first.</summary>
    public ExportMatch Recognise(FileStart file) =>
        (file.HasExtension(".xls", ".xlsx", ".xlsm") && (Workbook.Starts(file.Bytes.Span) || file.Bytes.IsEmpty))
        || (file.HasExtension(".csv", ".tsv", ".tab", ".txt", ".bom", ".xls") && MayBeBill(file))
            ? ExportMatch.ByName
            : ExportMatch.None;

    public ExportContent? Read(ExportSource source, CancellationToken cancellation)
    {
        var file = source.File;
        var reader = new BillReader(source.File.Path, settings.BillColumns, cancellation);
        if (Workbook.Starts(file.Content.Span))
        {
            return reader.Read(new Workbook(file, cancellation).Sheets());
        }

        // Only the start is searched for a header, so that a large log of measurements is skipped and not refused as
        // too large.
        var head = SourceText.OfExport(
            file with
            {
                Content = file.Content[..Math.Min(file.Content.Length, 4 * Limits.HeadBytes)],
            },
            Limits.NetlistBytes
        );
        var separator = SeparatorOf(head.Text, settings.BillColumns);
        if (separator is null && file.Content.Length > Limits.NetlistBytes)
        {
            return null;
        }

        var text = new DelimitedText(SourceText.Of(file, Limits.NetlistBytes).Text, separator ?? ',');
        var content = reader.Read([new Sheet("", text.Rows())]);
        return text.OpenQuoteLine is { } line && (content is not null || separator is not null)
            ? throw Errors.At(
                file.Path,
                line,
                1,
                Errors.CutOff,
                "The file is cut off: a quote on this line is never closed.",
                Errors.ExportAgain
            )
            : content;
    }

    private static List<SheetRow> FirstRows(string text, char separator) =>
        [.. new DelimitedText(text, separator).Rows().Take(BillColumns.HeaderRows)];

    /// <summary>The separator that gives a header, and of several the one that gives it the most cells.</summary>
    private static char? SeparatorOf(string text, BillColumnSettings columns) =>
        DelimitedText
            .Separators.Where(text.Contains)
            .Select(separator =>
                (Separator: (char?)separator, Table: BillColumns.Find(FirstRows(text, separator), columns))
            )
            .Where(trial => trial.Table is not null)
            .OrderByDescending(trial => trial.Table!.Header.FilledCells)
            .FirstOrDefault()
            .Separator;

    /// <summary>
    /// A file is picked up before its design's settings are known, so a table that lists references is claimed even
    /// under headings that only a setting explains.
    /// </summary>
    private static bool MayBeBill(FileStart file)
    {
        if (file.Text.Length == 0 || file.Text.Contains('\0'))
        {
            return false;
        }

        var tables = DelimitedText
            .Separators.Where(file.Text.Contains)
            .Select(separator => FirstRows(file.Text, separator))
            .ToList();
        return FitWords.NamesLeftOffList(Path.GetFileNameWithoutExtension(file.Path))
            || FitWords.HasMark(file.Text.AsSpan(0, Math.Min(file.Text.Length, 40)))
            || tables.Exists(rows => BillColumns.Find(rows, new BillColumnSettings()) is not null)
            || (
                !tables.Exists(rows => rows.Take(20).Any(BillColumns.IsHeaderOfOtherTable))
                && tables.Exists(BillReader.ListsReferences)
            );
    }
}
