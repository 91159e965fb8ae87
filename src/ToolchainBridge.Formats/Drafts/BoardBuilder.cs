using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Makes a draft into a board. Parts and pins whose names collide get distinct ones, since a pin that vanished would
/// vanish from the safety rules too. Everything is sorted, so that a file saved again in another order gives the same
/// results.
/// </summary>
internal sealed class BoardBuilder
{
    private readonly List<Pad> _pads = [];
    private readonly List<string> _renamedParts = [];
    private readonly List<string> _splitPins = [];

    /// <summary>Builds the board, and applies <c>inputs.variant</c> and <c>inputs.panel</c> to it.</summary>
    public static Board Build(BoardDraft design, InputSettings settings, ICollection<Finding> findings)
    {
        var draft = Variants.Resolve(design, settings.Variant, findings);
        var builder = new BoardBuilder();
        var parts = builder.Parts(draft);
        builder._pads.AddRange(draft.LoosePads.OrderBy(pad => pad.Position.X).ThenBy(pad => pad.Position.Y));
        builder.Report(draft.Path, findings);

        var pins = parts.SelectMany(part => part.Pins).ToLookup(pin => pin.Net);
        var board = new Board
        {
            Parts = parts,
            Nets = [.. draft.NetNames.Order(NaturalOrder.Instance).Select(name => new Net(name, [.. pins[name]]))],
            Pads = builder._pads,
            Outline = draft.Outline,
            Copper = draft.Copper,
            PageOrigin = draft.PageOrigin,
        };
        if (draft.Panel is { } panel)
        {
            board = PanelBuilder.Build(board, panel, draft.Path, findings);
        }

        return PanelGrid.Repeat(board, settings.Panel, findings);
    }

    private List<Part> Parts(BoardDraft draft)
    {
        var references = new DistinctNames(draft.Parts.Select(part => part.Reference));
        var parts = new List<Part>();

        // Of those that share a reference, the one with the most connections keeps it.
        foreach (
            var part in draft.Parts.OrderBy(part => part.Reference, NaturalOrder.Instance).ThenByDescending(Connections)
        )
        {
            var reference = references.Take(part.Reference);
            if (reference != part.Reference && Connections(part) > 0)
            {
                _renamedParts.Add(reference);
            }

            var pins = Pins(reference, part.Terminals);
            parts.Add(
                new Part(reference, pins.ConvertAll(pin => pin.Pin))
                {
                    Value = part.Value,
                    Footprint = part.Footprint,
                    PartNumber = part.PartNumber,
                    LibraryName = part.LibraryName,
                    Description = part.Description.Length > 0 ? part.Description : part.FootprintDescription,
                    NetTies = [.. part.NetTies.Select(group => TiedPins(group, pins)).Where(group => group.Count > 1)],
                    IsDnp = part.IsDnp == true,
                    DiffersByVariant = part.DiffersByVariant,
                    Side = part.Side,
                    Body = part.Body,
                    Height = part.Height,
                }
            );
        }

        return parts;
    }

    private static List<string> TiedPins(IReadOnlyList<string> group, List<(string PadNumber, Pin Pin)> pins) =>
        [.. pins.Where(pin => group.Contains(pin.PadNumber)).Select(pin => pin.Pin.Number)];

    private List<(string PadNumber, Pin Pin)> Pins(string reference, IReadOnlyList<Terminal> terminals)
    {
        if (PlainPins(reference, terminals) is { } plain)
        {
            return plain;
        }

        var numbers = new DistinctNames(terminals.Select(terminal => terminal.Number));
        var pins = new List<(string, Pin)>();
        foreach (
            var sameNumber in terminals
                .GroupBy(terminal => terminal.Number)
                .OrderBy(group => group.Key, NaturalOrder.Instance)
        )
        {
            foreach (var sameNet in ByNet(sameNumber))
            {
                // An unnumbered pad on no net is a hole or a tab, not a pin.
                var pin =
                    sameNumber.Key.Length == 0 && sameNet.Key is null
                        ? null
                        : Join(reference, numbers.Take(sameNumber.Key), sameNet);
                if (pin is not null)
                {
                    pins.Add((sameNumber.Key, pin));
                    if (sameNumber.Key.Length > 0 && pin.Number != sameNumber.Key && !IsUnconnected(pin.Net))
                    {
                        _splitPins.Add(pin.ToString());
                    }
                }

                foreach (var terminal in sameNet.Where(terminal => terminal.Pad is not null))
                {
                    _pads.Add(terminal.Pad! with { Part = reference, Pin = pin?.Number, Net = terminal.Net });
                }
            }
        }

        return pins;
    }

    /// <summary>
    /// The pins of a part that mentions each once, as nearly all do, which saves grouping them. Null for any other.
    /// </summary>
    private List<(string PadNumber, Pin Pin)>? PlainPins(string reference, IReadOnlyList<Terminal> terminals)
    {
        Terminal[] sorted = [.. terminals];
        Array.Sort(sorted, (one, other) => NaturalOrder.Instance.Compare(one.Number, other.Number));
        for (var index = 0; index < sorted.Length; index++)
        {
            if (sorted[index].Number == (index == 0 ? "" : sorted[index - 1].Number))
            {
                return null;
            }
        }

        var pins = new List<(string, Pin)>(sorted.Length);
        foreach (var terminal in sorted)
        {
            pins.Add(
                (
                    terminal.Number,
                    new Pin(reference, terminal.Number, terminal.Net)
                    {
                        Function = terminal.Function,
                        Type = terminal.Type,
                    }
                )
            );
            if (terminal.Pad is { } pad)
            {
                _pads.Add(pad with { Part = reference, Pin = terminal.Number, Net = terminal.Net });
            }
        }

        return pins;
    }

    /// <summary>
    /// One group for each net. A numbered pad on no net goes with the first, as the second half of the same pin.
    /// </summary>
    private static IEnumerable<IGrouping<string?, Terminal>> ByNet(IGrouping<string, Terminal> sameNumber)
    {
        if (sameNumber.Count() == 1)
        {
            return sameNumber.GroupBy(terminal => terminal.Net);
        }

        var sorted = sameNumber
            .OrderBy(terminal => terminal.Net is null)
            .ThenBy(terminal => IsUnconnected(terminal.Net))
            .ThenBy(terminal => terminal.Net, StringComparer.Ordinal)
            .ToList();
        var first = sameNumber.Key.Length == 0 ? null : sorted[0].Net;
        return sorted.GroupBy(terminal => terminal.Net ?? first);
    }

    /// <summary>
    /// Where the units of a symbol type one pin differently, a type that may drive is the safe one to keep.
    /// </summary>
    private static Pin Join(string part, string number, IGrouping<string?, Terminal> terminals) =>
        new(part, number, terminals.Key)
        {
            Function = terminals.FirstOrDefault(terminal => terminal.Function.Length > 0)?.Function ?? "",
            Type = (
                terminals.FirstOrDefault(one => one.Net == terminals.Key && !CannotDrive(one.Type)) ?? terminals.First()
            ).Type,
        };

    private static bool CannotDrive(PinType type) => type is PinType.Input or PinType.Passive or PinType.NotConnected;

    private static bool IsUnconnected(string? net) =>
        net is null || net.StartsWith("unconnected-(", StringComparison.Ordinal);

    private static int Connections(PartDraft part) => part.Terminals.Count(terminal => terminal.Net is not null);

    private void Report(string path, ICollection<Finding> findings)
    {
        if (_renamedParts.Count > 0)
        {
            var message =
                "Pads or parts with a missing or duplicate reference were given these references: "
                + $"{Prose.List(_renamedParts)}.";
            findings.Add(
                new Finding(Severity.Warning, "input.shared-reference", message)
                {
                    File = path,
                    Part = _renamedParts[0],
                    Remedy = "Give each part a unique reference, or use the new names in your settings.",
                }
            );
        }

        if (_splitPins.Count > 0)
        {
            var message =
                "Some pads have the same part and pin number but are on different nets. "
                + $"The extra pins were named {Prose.List(_splitPins)}.";
            findings.Add(new Finding(Severity.Info, "input.shared-pin", message) { File = path });
        }
    }
}
