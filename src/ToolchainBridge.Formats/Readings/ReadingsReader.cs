using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Bills;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Readings;

/// <summary>Reads a prober's results as CSV by step, however a spreadsheet or the prober saved them.</summary>
public sealed class ReadingsReader
{
    internal const string BadTable = "readings.bad-table";
    internal const string BadValue = "readings.bad-value";

    private static readonly string[] VerdictHeadings =
    [
        "result",
        "verdict",
        "status",
        "outcome",
        "passfail",
        "pass",
        "passed",
    ];

    private readonly string _path;
    private readonly StepTable _table;

    private ReadingsReader(DesignFile file)
    {
        _path = file.Path;
        _table = StepTable.Of(TextDecoder.Decode(file))
            ?? throw Errors.In(
                _path,
                BadTable,
                "No column has the heading \"step\".",
                "Start with a line such as step,capacitance_pf."
            );
        if (_table.OpenQuoteLine is { } line)
        {
            throw Errors.At(_path, line, null, BadTable, "A quote is never closed.", Errors.ExportAgain);
        }
    }

    public static bool Recognises(string text) => StepTable.Of(text) is not null;

    /// <exception cref="InputException">It is not a table of steps, or holds no readings, or a cell is bad.</exception>
    public static ReadingsFile Read(DesignFile file) => new ReadingsReader(file).Readings();

    /// <summary>Whether a file is a table of steps with a column for their results.</summary>
    public static bool HoldsReadings(DesignFile file) =>
        StepTable.Of(TextDecoder.Decode(file)) is { } table
        && (table.ColumnOf(VerdictHeadings) >= 0 || ValueColumn.Find(file.Path, table) is not null);

    /// <summary>The steps alone, as a route, a program or a retest lists them.</summary>
    /// <exception cref="InputException">It is not a table of steps, or a cell is bad.</exception>
    public static IReadOnlyList<StepRow> ReadSteps(DesignFile file)
    {
        var reader = new ReadingsReader(file);
        return [.. reader._table.Rows.Select(reader.StepOf)];
    }

    private static bool IsBlank(string cell) =>
        cell.ToLowerInvariant() is "" or "-" or "n/a" or "na" or "nan" or "skip" or "skipped";

    private static bool? VerdictOf(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "pass" or "passed" or "p" or "ok" or "good" => true,
            "fail" or "failed" or "f" or "ng" or "nok" or "bad" => false,
            _ => null,
        };

    private static double? Length(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var length)
            ? length
            : null;

    private ReadingsFile Readings()
    {
        var values = ValueColumn.Find(_path, _table);
        var verdicts = _table.ColumnOf(VerdictHeadings);

        // A column of results may hold the numbers themselves. A lone 0 or 1 may be a verdict, so it does not count as
        // a number.
        var result = _table.ColumnOf("result");
        if (
            values is null
            && result >= 0
            && _table.Rows.Any(row => row[result].Length > 1 && row[result].Any(char.IsAsciiDigit))
        )
        {
            values = ValueColumn.At(_path, _table, result);
            verdicts = -1;
        }

        if (values is null && verdicts < 0 && _table.Rows.Count > 0)
        {
            const string Remedy = "Give that column the heading capacitance_pf, ohms or result.";
            throw Errors.At(_path, _table.Headings.Number, null, BadTable, "No column holds the readings.", Remedy);
        }

        var rows = _table.Rows.Select(row => ReadingOf(row, values, verdicts)).ToList();
        var quantity = values?.Quantity ?? Quantity.Unknown;
        var hasOnlyVerdicts = rows.TrueForAll(row => row.Reading is null) && rows.Exists(row => row.Passed is not null);
        return new ReadingsFile(
            _path,
            quantity == Quantity.Unknown && hasOnlyVerdicts ? Quantity.Resistance : quantity,
            rows
        );
    }

    private StepRow ReadingOf(SheetRow row, ValueColumn? values, int verdicts)
    {
        var step = StepOf(row) with { Passed = Verdict(row, verdicts) };
        if (values is null || IsBlank(row[values.Index]))
        {
            return step;
        }

        return VerdictOf(row[values.Index]) is { } passed
            ? step with
            {
                Passed = passed && step.Passed != false,
            }
            : step with
            {
                Reading = values.Read(row),
            };
    }

    private bool? Verdict(SheetRow row, int column)
    {
        var cell = row[column];
        return (cell.ToLowerInvariant(), column == _table.ColumnOf("pass", "passed")) switch
        {
            _ when IsBlank(cell) => null,
            ("1" or "true" or "yes", true) => true,
            ("0" or "false" or "no", true) => false,
            _ => VerdictOf(cell) ?? throw Bad(row, BadValue, $"{Errors.Quote(cell)} is neither pass nor fail."),
        };
    }

    private StepRow StepOf(SheetRow row)
    {
        if (row.Cells.Skip(_table.Headings.Cells.Length).Any(cell => cell.Length > 0))
        {
            var remedy =
                _table.Separator == ','
                    ? "If the numbers have decimal commas, separate the columns with semicolons."
                    : null;
            throw Bad(row, BadTable, "The row has more cells than there are columns.", remedy);
        }

        // A spreadsheet may write a whole number with the decimals of its neighbours.
        var number = row[_table.StepColumn];
        if (Length(number) is not (>= 1 and <= int.MaxValue and var step) || !double.IsInteger(step))
        {
            throw Bad(row, BadValue, $"{Errors.Quote(number)} is not the number of a step.", "Steps count from 1.");
        }

        return new StepRow(row.Number, (int)step, ContactOf(row, ""), ContactOf(row, "2"))
        {
            Side = SideOf(row),
            Board = row[_table.ColumnOf("board", "serial", "serialno", "serialnumber", "sn")],
        };
    }

    private NamedContact ContactOf(SheetRow row, string probe)
    {
        string Cell(string key) => row[_table.ColumnOf(key)];
        Point? position = (Length(Cell($"x{probe}mm")), Length(Cell($"y{probe}mm"))) is ({ } x, { } y)
            ? new Point(x, y)
            : null;
        return new NamedContact(Cell("net" + probe), Cell("part" + probe), Cell("pin" + probe), position);
    }

    private Sides SideOf(SheetRow row)
    {
        var cell = row[_table.ColumnOf("side")];
        return cell.ToLowerInvariant() switch
        {
            "" => Sides.None,
            "top" or "t" => Sides.Top,
            "bottom" or "bot" or "b" => Sides.Bottom,
            _ => throw Bad(row, BadValue, $"{Errors.Quote(cell)} is neither top nor bottom."),
        };
    }

    private InputException Bad(SheetRow row, string code, string cause, string? remedy = null) =>
        Errors.At(_path, row.Number, null, code, cause, remedy);
}
