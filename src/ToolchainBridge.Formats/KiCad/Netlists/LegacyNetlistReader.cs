using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>
/// Reads version 1.1, from before 2013. It looks like S-expressions but quotes nothing, and names may hold brackets, so
/// it is read by lines: <c>( stamp footprint reference value {Lib=symbol}</c>, then <c>( pin net )</c> for each pin,
/// then <c>)</c>.
/// </summary>
internal sealed class LegacyNetlistReader(SourceText source)
{
    private readonly List<PartDraft> _parts = [];
    private List<Terminal>? _terminals;
    private bool _isOpen;

    public DraftContent Read()
    {
        var text = source.Text;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text[range].Trim();
            if (line == ")" && _isOpen && _terminals is null)
            {
                // The sections in braces that follow only repeat the nets, but an open one shows that the file is
                // half-written.
                var rest = text.AsSpan(range.End.Value);
                if (rest.LastIndexOf("\n{") > rest.LastIndexOf('}'))
                {
                    break;
                }

                var draft = new BoardDraft(source.Path, _parts);
                return new DraftContent("KiCad netlist, version 1.1", draft);
            }

            if (line.Length > 0 && line[0] != '#' && !TryRead(line) && range.End.Value < text.Length)
            {
                var message =
                    $"Expected {(_terminals is null ? "a part" : "a pin and its net")}, found {Errors.Quote(line)}.";
                throw source.ErrorAt(range.Start.Value, "kicad.syntax", message, Errors.ExportAgain);
            }
        }

        throw source.ErrorAt(
            text.Length,
            Errors.CutOff,
            "The file is cut off: it ends with brackets still open.",
            Errors.ExportAgain
        );
    }

    private bool TryRead(string line)
    {
        if (!_isOpen)
        {
            return _isOpen = line[0] == '(';
        }

        switch (line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            case [")"]:
                _terminals = null;
                return true;
            case ["(", var pin, .. { Length: > 0 } net, ")"] when _terminals is not null:
                _terminals.Add(new Terminal(pin, net is ["?"] ? null : string.Join(' ', net)));
                return true;
            case ["(", _, var footprint, var reference, .. var rest] when _terminals is null && rest is not [.., ")"]:
                var valueAndSymbol = string.Join(' ', rest).Split("{Lib=", 2, StringSplitOptions.TrimEntries);
                _parts.Add(
                    new PartDraft(reference, _terminals = [])
                    {
                        Value = valueAndSymbol[0],
                        LibraryName = valueAndSymbol is [_, var symbol] ? symbol.TrimEnd('}') : "",
                        Footprint = footprint == "$noname" ? "" : footprint,
                    }
                );
                return true;
            default:
                return false;
        }
    }
}
