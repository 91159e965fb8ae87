using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Protel;

/// <summary>
/// Reads parts in square brackets and nets in round ones, an item to a line. Version 1 gives a part's reference,
/// footprint and value, and a pin as <c>U1-3</c>. Version 2 puts a label before each of a part's fields, and writes
/// <c>U1-3 74HC00-Y OUTPUT</c>.
/// </summary>
internal sealed class ProtelReader(SourceText source, CancellationToken cancellation)
{
    public const string Header = "PROTEL NETLIST 2";

    private const string Syntax = "protel.syntax";

    /// <summary>No reference is longer, and the search for one must not grow with the square of a line.</summary>
    private const int LongestReference = 100;

    private readonly LineReader _lines = new(source, cancellation);
    private readonly NetlistParts _parts = new();
    private readonly NamePool _names = new();
    private readonly List<string> _items = [];
    private readonly List<string> _unlisted = [];
    private readonly Dictionary<string, bool> _isPartNumberLabel = [];
    private bool _isVersion2;

    public DraftContent Read()
    {
        while (_lines.TryRead(out var line))
        {
            switch (line.TrimStart())
            {
                case "[":
                    ReadPart();
                    break;
                case "(":
                    ReadNet();
                    break;
                case "{":
                    // Layout directives.
                    while (TryItem('}', out _)) { }
                    break;
                case var text when text.StartsWith(Header, StringComparison.OrdinalIgnoreCase):
                    _isVersion2 = true;
                    break;
                case not "":
                    throw _lines.Unexpected(Syntax, "'[' or '('", line);
            }
        }

        var draft = _parts.ToDraft(source.Path);
        var findings = OpenEndedNetlist.Check(draft, _lines);
        if (_unlisted.Count > 0)
        {
            var message =
                "The nets refer to parts that the file does not list, "
                + $"so nothing is known about them: {Prose.List(_unlisted)}.";
            findings.Add(
                new Finding(Severity.Warning, "protel.unlisted-parts", message)
                {
                    File = source.Path,
                    Remedy = Errors.ExportAgain,
                }
            );
        }

        return new DraftContent($"Protel netlist, version {(_isVersion2 ? 2 : 1)}", draft) { Findings = findings };
    }

    /// <summary>Reads a line of a block; false at the one that closes it.</summary>
    private bool TryItem(char close, out ReadOnlySpan<char> item)
    {
        item = _lines.TryRead(out var line)
            ? line.TrimStart()
            : throw _lines.CutOff("it ends with a bracket still open");
        if (item is "[" or "(")
        {
            throw _lines.Unexpected(Syntax, $"'{close}'", item);
        }

        return item is not [var only] || only != close;
    }

    private void ReadPart()
    {
        TryItem(']', out var first);
        var reference = first is "" or "]"
            ? throw _lines.Unexpected(Syntax, "a part's reference", first)
            : first.ToString();
        _items.Clear();
        _items.Add(reference);
        while (TryItem(']', out var item))
        {
            _items.Add(item.IsEmpty ? "" : _names.Of(item));
        }

        string Item(int index) => index < _items.Count ? _items[index] : "";
        _parts.Add(_isVersion2 ? LabelledPart() : NetlistParts.NewPart(reference, value: Item(2), footprint: Item(1)));
    }

    private PartDraft LabelledPart()
    {
        string Field(string label) =>
            _items.IndexOf(label) is >= 0 and var at && at + 1 < _items.Count ? _items[at + 1] : "";

        PartFields? fields = null;
        for (var index = 0; index + 1 < _items.Count; index += 2)
        {
            if (_items[index + 1] is not ("" or "*") && NamesPartNumber(_items[index]))
            {
                (fields ??= new PartFields()).Set(_items[index], _items[index + 1]);
            }
        }

        // EasyEDA's part type is the maker's number even for a resistor, whose value is then a field of its own.
        var reference = Field("DESIGNATOR") is { Length: > 0 } given
            ? given
            : throw _lines.Unexpected(Syntax, "a DESIGNATOR", "]");
        var type = Field("PARTTYPE");
        var value =
            ReferenceLetters.IsPassive(reference) && type is not [>= '0' and <= '9', ..]
                ? PartFields.Meaning(Field("Value"))
                : "";
        return NetlistParts.NewPart(reference, value.Length > 0 ? value : type, Field("FOOTPRINT")) with
        {
            Description = Field("DESCRIPTION") is not "*" and var description ? description : "",
            PartNumber = fields?.PartNumber ?? "",
        };
    }

    private bool NamesPartNumber(string label) =>
        _isPartNumberLabel.TryGetValue(label, out var does)
            ? does
            : _isPartNumberLabel[label] = PartFields.NamesPartNumber(label);

    private void ReadNet()
    {
        var net =
            TryItem(')', out var name) && !name.IsEmpty
                ? name.ToString()
                : throw _lines.Unexpected(Syntax, "a net's name", name);
        while (TryItem(')', out var node))
        {
            if (node.IsEmpty)
            {
                continue;
            }

            var part = Owner(node);
            var pin = node[(part.Reference.Length + 1)..];
            if (_isVersion2 && pin.IndexOfAny(' ', '\t') is >= 0 and var blank)
            {
                var (type, length) = PinTypeWords.AtEnd(pin);
                var betweenNumberAndType = pin[blank..^Math.Min(length, pin.Length - blank)].Trim();
                var function = Overbars.InBraces(_names.Of(PinName(betweenNumberAndType, part)));
                NetlistParts.Connect(part, _names.Of(pin[..blank]), net, function, type);
            }
            else
            {
                NetlistParts.Connect(part, _names.Of(pin), net);
            }
        }
    }

    /// <summary>
    /// References and pin numbers may both hold hyphens, so the longest reference that was listed decides.
    /// </summary>
    private PartDraft Owner(ReadOnlySpan<char> node)
    {
        var start = node[..Math.Min(node.Length, LongestReference)];
        for (var end = start.LastIndexOfAny('-', ','); end > 0; end = start[..end].LastIndexOfAny('-', ','))
        {
            if (_parts.TryFind(start[..end], out var part))
            {
                return part;
            }
        }

        var reference = start.IndexOf('-') is > 0 and var hyphen
            ? start[..hyphen]
            : throw _lines.Unexpected(Syntax, "a pin", node);
        _unlisted.Add(reference.ToString());
        return _parts.Add(NetlistParts.NewPart(reference));
    }

    /// <summary>
    /// What follows the part's type and a hyphen. Either may hold more hyphens, and a name may end in one.
    /// </summary>
    private static ReadOnlySpan<char> PinName(ReadOnlySpan<char> text, PartDraft part)
    {
        if (text.StartsWith(part.Value, StringComparison.Ordinal) && text[part.Value.Length..] is ['-', .. var name])
        {
            return name;
        }

        return text.IsEmpty || text[..^1].LastIndexOf('-') is not (>= 0 and var hyphen) ? "" : text[(hyphen + 1)..];
    }
}
