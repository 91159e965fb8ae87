using System.Globalization;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>What the cells of a row, other than its references, say of its parts.</summary>
/// <param name="rows">The rows of the table. What a cell means depends on what the rest of its column holds.</param>
internal sealed class RowFacts(BillColumns columns, List<SheetRow> rows)
{
    /// <summary>
    /// Stands for the column in <see cref="_marks"/> when the text is a value, which may come from several columns.
    /// </summary>
    private const int ValueColumnKey = -1;

    /// <summary>
    /// The columns that hold facts about a part, in any of which people also write marks such as DNP.
    /// </summary>
    private static readonly BillColumnKind[] FactColumns =
    [
        BillColumnKind.Value,
        BillColumnKind.Description,
        BillColumnKind.PartNumber,
        BillColumnKind.Quantity,
        BillColumnKind.Footprint,
    ];

    // A bill with a row for each part repeats a few texts, so each is judged once.
    private readonly Dictionary<string, (string Meaning, FitMark Fit)> _facts = [];
    private readonly Dictionary<(int Column, string Text), FitMark> _marks = [];
    private readonly Dictionary<(string Description, char Letter), string?> _values = [];

    private readonly bool _hasQuantities = rows.Exists(row => Count(First(row, columns[BillColumnKind.Quantity])) > 0);

    /// <summary>
    /// The columns in which the fitted parts are ticked and none is marked as left off, so that a blank may mean
    /// either.
    /// </summary>
    private readonly int[] _tickColumns = Array.FindAll(columns[BillColumnKind.Fitted], column =>
        rows.Select(row => row[column]).Distinct().ToList() is var cells
        && cells.Exists(FitWords.IsYes)
        && !cells.Exists(cell => FitWords.InColumn(cell, yesIsFitted: true) == FitMark.LeftOff)
    );

    /// <summary>
    /// Null if the row gives none, or if every row gives 0, as when it is multiplied by an order that was not filled
    /// in.
    /// </summary>
    public int? QuantityOf(SheetRow row) => _hasQuantities ? Count(First(row, columns[BillColumnKind.Quantity])) : null;

    /// <summary>
    /// A part with the facts of its row. With no value, it has the one in its description, or else what best names it.
    /// </summary>
    public PartDraft PartOf(SheetRow row, string reference)
    {
        var description = Fact(First(row, columns[BillColumnKind.Description])).Meaning;
        var number = Fact(First(row, columns[BillColumnKind.PartNumber])).Meaning;
        var value = ValueOf(row);
        if (value.Length == 0)
        {
            var isNamedByNumber =
                number.Length > 0 && (columns[BillColumnKind.Value].Length > 0 || description.Length == 0);
            value = ValueIn(description, reference) ?? (isNamedByNumber ? number : description);
        }

        return new PartDraft(reference, [])
        {
            Value = value,
            PartNumber = number,
            Description = description,
            Footprint = Fact(First(row, columns[BillColumnKind.Footprint])).Meaning,
        };
    }

    public FitMark FitOf(SheetRow row, string reference)
    {
        var fit = Marks(row, BillColumnKind.Fitted).And(Marks(row, BillColumnKind.NotFitted));
        if (columns.FitIsNamed)
        {
            return fit;
        }

        // Tools write "Fitted" for every part that no variant leaves off, so a mark elsewhere in the row contradicts
        // it.
        fit = fit.And(QuantityOf(row) == 0 ? FitMark.LeftOff : FitMark.Listed);
        var other = Marks(row, BillColumnKind.Note).And(Marks(row, BillColumnKind.Other));
        foreach (var kind in FactColumns)
        {
            foreach (var column in columns[kind])
            {
                other = Stronger(other, Fact(row[column]).Fit);
            }
        }

        if (ReferenceLetters.IsPassive(reference))
        {
            other = Stronger(other, Mark(ValueColumnKey, ValueOf(row), BillColumnKind.Value));
        }

        // Past the last heading, people write remarks.
        for (var column = columns.Header.Cells.Length; column < row.Cells.Length; column++)
        {
            other = Stronger(other, Mark(column, row[column], BillColumnKind.Note));
        }

        return fit == FitMark.LeftOff ? fit : fit.And(other);
    }

    /// <summary>A plain mark is not weakened by a vague one.</summary>
    private static FitMark Stronger(FitMark one, FitMark other) =>
        one == FitMark.LeftOff || other == FitMark.LeftOff ? FitMark.LeftOff : one.And(other);

    private static string First(SheetRow row, int[] columns) => columns.Length > 0 ? row[columns[0]] : "";

    /// <summary>Reads a whole number, which a spreadsheet may write as 2.00 or 2,00.</summary>
    private static int? Count(string cell)
    {
        var decimalMark = cell.AsSpan().IndexOfAny(".,");
        var hasZeroFraction = decimalMark > 0 && !cell.AsSpan(decimalMark + 1).ContainsAnyExcept('0');
        var digits = hasZeroFraction ? cell[..decimalMark] : cell;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;
    }

    private string ValueOf(SheetRow row)
    {
        foreach (var column in columns[BillColumnKind.Value])
        {
            if (row[column] is { Length: > 0 } text && (Fact(text).Meaning.Length > 0 || IsMark(text)))
            {
                return text;
            }
        }

        return "";
    }

    private bool IsMark(string value) =>
        Fact(value).Fit == FitMark.LeftOff || Mark(ValueColumnKey, value, BillColumnKind.Value) == FitMark.LeftOff;

    private string? ValueIn(string description, string reference)
    {
        var letter = ReferenceLetters.Of(reference) is [var only] ? only : '\0';
        if (letter == '\0')
        {
            return StatedValues.In(description, reference);
        }

        return _values.TryGetValue((description, letter), out var value)
            ? value
            : _values[(description, letter)] = StatedValues.In(description, reference);
    }

    private (string Meaning, FitMark Fit) Fact(string text) =>
        text.Length == 0 ? ("", FitMark.Listed)
        : _facts.TryGetValue(text, out var fact) ? fact
        : _facts[text] = (PartFields.Meaning(text), FitWords.InFact(text));

    private FitMark Marks(SheetRow row, BillColumnKind kind)
    {
        var fit = FitMark.Listed;
        foreach (var column in columns[kind])
        {
            var isUnticked = row[column].Length == 0 && _tickColumns.Contains(column);
            var unticked = columns.FitIsNamed ? FitMark.LeftOff : FitMark.Unclear;
            fit = fit.And(isUnticked ? unticked : Mark(column, row[column], kind));
        }

        return fit;
    }

    private FitMark Mark(int column, string text, BillColumnKind kind)
    {
        if (text.Length == 0)
        {
            return FitMark.Listed;
        }

        if (!_marks.TryGetValue((column, text), out var fit))
        {
            _marks[(column, text)] = fit = kind switch
            {
                BillColumnKind.Fitted or BillColumnKind.NotFitted => FitWords.InColumn(
                    text,
                    yesIsFitted: kind == BillColumnKind.Fitted
                ),
                BillColumnKind.Value => FitWords.InPassiveValue(text),

                // A heading that is not known may be the name of a variant, which need not be the one that is built.
                BillColumnKind.Other when columns.Header[column].Length > 0 => FitWords.HasMark(text)
                    ? FitMark.Unclear
                    : FitMark.Listed,
                _ => FitWords.InNote(text),
            };
        }

        return fit;
    }
}
