using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>Fills in what a layout does not say from the schematic: values, footprints, DNP marks, and pin types and names.</summary>
internal static class SchematicFacts
{
    public static BoardDraft AddTo(BoardDraft layout, BoardDraft schematic) =>
        layout with
        {
            Parts = [.. Pairs(layout, schematic).Select(pair => pair.Symbol is { } its ? Fill(pair.Part, its) : pair.Part)],
        };

    /// <summary>
    /// Each part of the layout with its symbol, if any. Where a reference is shared only the connections can tell, since a type or a DNP
    /// mark on the wrong part would hide a driver.
    /// </summary>
    public static IEnumerable<(PartDraft Part, PartDraft? Symbol)> Pairs(BoardDraft layout, BoardDraft schematic)
    {
        var symbols = schematic.Parts.ToLookup(part => part.Reference);
        var sharing = layout.Parts.Where(part => part.Terminals.Count > 0).CountBy(part => part.Reference).ToDictionary();
        bool IsOnlyOne(string reference) => symbols[reference].Count() == 1 && sharing.GetValueOrDefault(reference) <= 1;
        return layout.Parts.Select(part =>
            (
                part,
                IsOnlyOne(part.Reference)
                    ? symbols[part.Reference].First()
                    : symbols[part.Reference].FirstOrDefault(symbol => HasSameConnections(part, symbol))
            )
        );
    }

    /// <summary>A legacy netlist has an underscore for each blank in a value, and so has a board made from one.</summary>
    public static bool HaveOtherValues(PartDraft part, PartDraft symbol) =>
        part.Value.Length > 0 && symbol.Value is not ("" or "~") && part.Value.Replace(' ', '_') != symbol.Value.Replace(' ', '_');

    private static bool HasSameConnections(PartDraft part, PartDraft symbol)
    {
        static IEnumerable<(string, string?)> Connections(PartDraft draft) =>
            draft.Terminals.Where(terminal => terminal.Net is not null).Select(terminal => (terminal.Number, terminal.Net));
        return Connections(part).ToHashSet().SetEquals(Connections(symbol));
    }

    private static PartDraft Fill(PartDraft part, PartDraft symbol)
    {
        // If the schematic has since changed to another chip, its pin types are not those of the chip on the board.
        var isSameKind = !HaveOtherValues(part, symbol) || part.Terminals.Count <= 2;
        var pins = symbol.Terminals.Where(_ => isSameKind).ToLookup(terminal => terminal.Number);
        return part with
        {
            Value = part.Value.Length > 0 ? part.Value : symbol.Value,
            Footprint = part.Footprint.Length > 0 ? part.Footprint : symbol.Footprint,
            IsDnp = part.IsDnp ?? symbol.IsDnp,
            Terminals = [.. part.Terminals.Select(pad => Fill(pad, pins[pad.Number]))],
        };
    }

    private static Terminal Fill(Terminal pad, IEnumerable<Terminal> pins) =>
        (pins.FirstOrDefault(pin => pin.Net == pad.Net) ?? (pins.Count() == 1 ? pins.First() : null)) is { } pin
            ? pad with
            {
                Type = pad.Type == PinType.Unknown ? pin.Type : pad.Type,
                Function = pad.Function.Length > 0 ? pad.Function : pin.Function,
            }
            : pad;
}
