using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Protel;

/// <summary>
/// Reads two tables of fixed columns: the parts with value, reference and footprint, then each net's pins with
/// reference, number, name, type and value. A text that is too long for its column runs into the next one with no blank
/// between them.
/// </summary>
internal sealed partial class WireListReader(SourceText source, CancellationToken cancellation)
{
    public const string PartsTitle = "<<< Component List >>>";

    private const string NetsTitle = "<<< Wire List >>>";
    private const string Syntax = "wire-list.syntax";
    private const int LongestReference = 100;

    private static readonly ColumnStarts Altium = new(
        PartReference: 32,
        Footprint: 47,
        PinNumber: 19,
        PinName: 27,
        PinType: 42
    );
    private static readonly ColumnStarts Orcad = new(
        PartReference: 30,
        Footprint: 40,
        PinNumber: 24,
        PinName: 32,
        PinType: 48
    );

    private readonly LineReader _lines = new(source, cancellation);
    private readonly NetlistParts _parts = new();
    private readonly NamePool _names = new();
    private readonly ColumnStarts _columns = source.Text.Contains("REFERENCE    PIN #", StringComparison.Ordinal)
        ? Orcad
        : Altium;

    /// <summary>
    /// The parts whose value ran into their reference, by the two with no blanks. A row of their pins tells them apart.
    /// </summary>
    private readonly Dictionary<string, (string Text, string Footprint)> _runTogether = [];

    public DraftContent Read()
    {
        while (NextBefore(PartsTitle, out _)) { }

        while (NextBefore(NetsTitle, out var row))
        {
            ReadPart(row);
        }

        string? net = null;
        while (_lines.TryRead(out var row))
        {
            if (row is ['[', ..] && row.IndexOf("] ") is > 0 and var close)
            {
                net = row[(close + 2)..].Trim().ToString();
            }
            else if (!row.IsEmpty && (net is not null || !row.TrimStart().StartsWith("NODE ")))
            {
                ReadPin(row, net ?? throw _lines.Unexpected(Syntax, "a net", row));
            }
        }

        foreach (var (text, footprint) in _runTogether.Values)
        {
            var reference = LastReference().Match(text);
            _parts.Add(NetlistParts.NewPart(reference.ValueSpan, text[..^reference.Length].Trim(), footprint));
        }

        var draft = _parts.ToDraft(source.Path);
        return new DraftContent("Wire list", draft) { Findings = OpenEndedNetlist.Check(draft, _lines) };
    }

    private bool NextBefore(string title, out ReadOnlySpan<char> row) =>
        _lines.TryRead(out row)
            ? !row.TrimStart().SequenceEqual(title)
            : throw _lines.CutOff($"it ends before {title}");

    private void ReadPart(ReadOnlySpan<char> row)
    {
        if (row.IsEmpty)
        {
            return;
        }

        var rest =
            row.Length > _columns.PartReference
                ? row[_columns.PartReference..]
                : throw _lines.Unexpected(Syntax, "a part", row);
        var width = Math.Min(rest.Length, _columns.Footprint - _columns.PartReference);
        var reference = rest[..width].TrimEnd();
        var footprintIsInPlace = rest.Length == width || (rest[width - 1] == ' ' && rest[width] != ' ');
        if (row[_columns.PartReference - 1] == ' ' && rest[0] != ' ' && footprintIsInPlace)
        {
            _parts.Add(
                NetlistParts.NewPart(
                    reference,
                    _names.Of(row[.._columns.PartReference].Trim()),
                    _names.Of(rest[width..])
                )
            );
            return;
        }

        // A reference that runs into the footprint is read from the rows of its pins.
        if (row[.._columns.PartReference].EndsWith("  ") && !rest[..width].Contains(' '))
        {
            return;
        }

        var end = _columns.PartReference + (rest.LastIndexOf("  ") is >= 0 and var gap ? gap : rest.Length);
        var text = row[..end].TrimEnd().ToString();
        _runTogether[text.Replace(" ", "")] = (text, row[end..].Trim().ToString());
    }

    private void ReadPin(ReadOnlySpan<char> row, string net)
    {
        // A long reference pushes the other columns to the right.
        var typeStart = _columns.PinType;
        while (typeStart < row.Length && PinTypeWords.AtStart(row[typeStart..]).Length == 0)
        {
            typeStart++;
        }

        var shift = typeStart - _columns.PinType;
        if (typeStart >= row.Length || shift > LongestReference || row[0] != ' ')
        {
            throw _lines.Unexpected(Syntax, "a pin with its type", row);
        }

        var (type, typeLength) = PinTypeWords.AtStart(row[typeStart..]);
        var reference = row[..(_columns.PinNumber + shift)].Trim();
        var number = row[(_columns.PinNumber + shift)..(_columns.PinName + shift)].Trim();
        var name = row[(_columns.PinName + shift)..typeStart].Trim();
        if (!_parts.TryFind(reference, out var part))
        {
            var value = row[(typeStart + typeLength)..].Trim().ToString();
            part = RunTogether(reference.ToString(), value)
                ?? throw _lines.Unexpected(Syntax, "a pin of a part that is listed", row);
        }

        NetlistParts.Connect(part, _names.Of(number), net, Overbars.InBraces(_names.Of(name)), type);
    }

    /// <summary>The list of parts has the value whole, or cut to its column.</summary>
    private PartDraft? RunTogether(string reference, string value)
    {
        foreach (var listed in new[] { value, value[..Math.Min(value.Length, _columns.PartReference)] })
        {
            if (_runTogether.Remove((listed + reference).Replace(" ", ""), out var row))
            {
                return _parts.Add(NetlistParts.NewPart(reference, value, row.Footprint));
            }
        }

        var isWide = reference.Length >= _columns.Footprint - _columns.PartReference;
        return isWide ? _parts.Add(NetlistParts.NewPart(reference, value)) : null;
    }

    [GeneratedRegex("[A-Za-z]{0,3}[0-9_]*[^ ]$", RegexOptions.RightToLeft)]
    private static partial Regex LastReference();

    /// <summary>Where the columns start.</summary>
    private sealed record ColumnStarts(int PartReference, int Footprint, int PinNumber, int PinName, int PinType);
}
