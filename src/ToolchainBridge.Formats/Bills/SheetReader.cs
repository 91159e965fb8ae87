using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// Reads one sheet: the rows of its tables, and the dividers and sentences between them that leave parts off.
/// </summary>
internal sealed class SheetReader(string path, BillColumnSettings settings, CancellationToken cancellation)
{
    private readonly BillPartList _listing = new();
    private readonly ReferenceCell _cell = new();
    private FitMark _section = FitMark.Listed;
    private bool _isBelowDivider;
    private bool _isInHistory;
    private int _mentions;

    /// <summary>The references that were listed as different parts.</summary>
    public IEnumerable<string> ListedTwice => _listing.ListedTwice;

    /// <param name="columns">Those of the first table; null for a bare list of references.</param>
    /// <param name="isLeftOffList">Whether the sheet's name calls it a list of parts to leave off.</param>
    public List<PartDraft> Read(List<SheetRow> rows, BillColumns? columns, bool isLeftOffList)
    {
        var start = columns is null ? rows.Count : rows.IndexOf(columns.Header);
        rows[..start].ForEach(row => ReadAboveTable(row, isBareList: columns is null, isLeftOffList));
        while (columns is not null)
        {
            var (end, next) = NextTable(rows, start + 1, columns);
            ReadTable(rows[(start + 1)..end], columns);
            start = end;
            columns = next;
        }

        // A list that marks some of its rows is a whole bill, whatever it is called.
        var parts = _listing.Parts;
        return isLeftOffList && parts.TrueForAll(part => FitWords.Of(part) == FitMark.Listed)
            ? parts.ConvertAll(part => part.With(FitMark.LeftOff))
            : parts;
    }

    private static string TextOf(SheetRow row) => string.Join(' ', row.Cells.Where(cell => cell.Length > 0));

    /// <summary>
    /// A header is repeated on each page of a printout, and a list of parts to leave off may have one of its own.
    /// </summary>
    private (int Start, BillColumns? Columns) NextTable(List<SheetRow> rows, int start, BillColumns current)
    {
        for (var index = start; index < rows.Count; index++)
        {
            var row = rows[index];
            var cell = rows[index][current.Reference];
            if (
                cell.Length > 0
                && !ReferenceCell.StartsWithReference(cell)
                && !row.Cells.Any(ReferenceCell.StartsWithCommonReference)
                && BillColumns.Of(row, rows.GetRange(index + 1, Math.Min(10, rows.Count - index - 1)), settings)
                    is { } next
                && Headings.Meaning(row[next.Reference]).Column
                    == Headings.Meaning(current.Header[current.Reference]).Column
            )
            {
                return (index, next);
            }
        }

        return (rows.Count, null);
    }

    /// <summary>
    /// Reads a row above the header. Marks in a revision history are ignored, since a later revision may fit the part
    /// again.
    /// </summary>
    private void ReadAboveTable(SheetRow row, bool isBareList, bool isLeftOffList)
    {
        var text = TextOf(row);
        _isInHistory |= Headings.IsHistoryHeader(row);
        if (FitWords.IsOnlyMark(text))
        {
            _section = FitMark.LeftOff;
        }
        else if (FitWords.HasMark(text) && !_isInHistory)
        {
            ReadSentence(row, text);
        }
        else if (isBareList && (isLeftOffList || _section == FitMark.LeftOff))
        {
            Split(row, text, quantity: null);
            AddBare(_cell.Words.Count == 0 ? FitMark.LeftOff : FitMark.Unclear);
        }
    }

    private void ReadTable(List<SheetRow> rows, BillColumns columns)
    {
        var facts = new RowFacts(columns, rows);
        for (var index = 0; index < rows.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = Rejoined(rows[index], columns);
            var cell = row[columns.Reference];
            if (row.IsBrokenOff && (cell.Length > 0 ? ReferenceCell.StartsWithReference(cell) : row.Cells.Length > 2))
            {
                throw Errors.At(
                    path,
                    row.Number,
                    1,
                    Errors.CutOff,
                    "The file is cut off: it ends in the middle of a row.",
                    Errors.ExportAgain
                );
            }

            var isPartRow =
                ReferenceCell.StartsWithReference(cell)
                || (cell.Length > 0 && row.FilledCells > 2 && !FitWords.HasMark(cell));
            if (isPartRow && (row.FilledCells > 1 || !FitWords.HasMark(cell)))
            {
                ReadParts(row, WithContinuations(rows, ref index, cell, columns, facts.QuantityOf(row)), facts);
            }
            else if (row.FilledCells <= 2 || FitWords.HasMark(cell))
            {
                ReadBetweenRows(row);
            }
        }
    }

    /// <summary>
    /// Repairs a row such as <c>R1,R2,10k</c>, whose list of references has no quotes and so fills several cells.
    /// </summary>
    private static SheetRow Rejoined(SheetRow row, BillColumns columns)
    {
        var extraCells = row.Cells.Length - columns.Header.Cells.Length;
        if (extraCells <= 0)
        {
            return row;
        }

        var start = columns.Reference;
        var end = start + extraCells + 1;
        var references = row.Cells[start..end];
        if (!references.All(ReferenceCell.StartsWithCommonReference))
        {
            return row;
        }

        return row with
        {
            Cells = [.. row.Cells[..start], string.Join(',', references), .. row.Cells[end..]],
        };
    }

    /// <summary>OrCAD wraps a long list onto rows that hold nothing else.</summary>
    private static string WithContinuations(
        List<SheetRow> rows,
        ref int index,
        string cell,
        BillColumns columns,
        int? quantity
    )
    {
        var first = index;
        while (
            index + 1 < rows.Count
            && rows[index + 1] is var next
            && next.Number == rows[index].Number + 1
            && next.FilledCells == 1
            && ReferenceCell.StartsWithReference(next[columns.Reference])
            && !FitWords.HasMark(next[columns.Reference])
            && (quantity > 1 || rows[index][columns.Reference].EndsWith(','))
        )
        {
            index++;
        }

        return index == first ? cell : string.Join(',', rows[first..(index + 1)].Select(row => row[columns.Reference]));
    }

    private void ReadParts(SheetRow row, string cell, RowFacts facts)
    {
        var quantity = facts.QuantityOf(row);
        Split(row, cell, quantity);
        var references = _cell.References;
        var hasMark = _cell.Words.Count > 0 && FitWords.HasMark(cell);

        // Words are references too, as LED_PWR may be, where they stand alone or make up the quantity.
        var words = references.Count + _cell.Words.Count;
        if (_cell.Words.Count > 0 && !hasMark && (quantity is > 0 ? words == quantity : words == 1))
        {
            references.AddRange(_cell.Words.Where(word => word.Any(char.IsLetter)));
        }

        if (references.Count == 0)
        {
            return;
        }

        // The mark in "R1, R2 (DNP)" may be for either or both, and a quantity of 2 for three references does not say
        // which two.
        var fit = facts.FitOf(row, references[0]);
        if (hasMark)
        {
            fit = fit.And(references.Count == 1 ? FitWords.InFact(cell) : FitMark.Unclear);
        }

        var isQuantityTooSmall =
            quantity > 0 && quantity < references.Count && quantity < references.Distinct().Count();
        if (isQuantityTooSmall && fit != FitMark.LeftOff)
        {
            fit = FitMark.Unclear;
        }

        var part = facts.PartOf(row, references[0]).With(fit);
        foreach (var reference in references)
        {
            // Chips that the customer supplies are put below a divider too, and a chip that is wrongly taken as absent
            // does harm.
            var section = _isBelowDivider && ReferenceLetters.IsChip(reference) ? FitMark.Unclear : _section;
            var own = ReferenceEquals(reference, part.Reference) ? part : part with { Reference = reference };
            _listing.Add(own.With(fit == FitMark.LeftOff ? fit : fit.And(section)));
        }
    }

    private void ReadBetweenRows(SheetRow row)
    {
        var text = TextOf(row);
        if (FitWords.IsOnlyMark(text))
        {
            _section = FitMark.LeftOff;
            _isBelowDivider = true;
        }
        else if (FitWords.HasMark(text))
        {
            ReadSentence(row, text);
        }
        else if (_section == FitMark.LeftOff && row.FilledCells == 1)
        {
            // References carry the list on. Other words may be a note within the section, or the title of the next.
            Split(row, text, quantity: null);
            if (_cell.Words.Count == 0)
            {
                AddBare(FitMark.LeftOff);
            }
            else if (text.Any(char.IsLetter))
            {
                _section = FitMark.Unclear;
            }
        }
    }

    /// <summary>
    /// "Do not install: R1, R2" is plain. But "DNP R1 if U2 is fitted" may not mean all that it names.
    /// </summary>
    private void ReadSentence(SheetRow row, string text)
    {
        Split(row, FitWords.WithoutMarks(text), quantity: null);
        var words = _cell.Words.Where(word => word.Any(char.IsLetter));
        AddBare(FitWords.IsOnlyMark($"DNP {string.Join(' ', words)}") ? FitMark.LeftOff : FitMark.Unclear);
    }

    private void AddBare(FitMark fit) =>
        _cell.References.ForEach(reference => _listing.Add(new PartDraft(reference, []).With(fit)));

    private void Split(SheetRow row, string text, int? quantity)
    {
        _cell.Read(text, quantity, Limits.BillParts - _mentions);
        if ((_mentions += _cell.References.Count) > Limits.BillParts)
        {
            throw Errors.At(
                path,
                row.Number,
                1,
                Errors.OverLimit,
                $"The bill lists more than {Limits.BillParts} parts."
            );
        }
    }
}
