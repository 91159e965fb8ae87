using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using static ToolchainBridge.Formats.Text.Fallbacks;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Fills in what a layout does not say from the schematic: what each part is, its DNP mark, its pin types and names.
/// </summary>
internal static class SchematicFacts
{
    public static BoardDraft AddTo(BoardDraft layout, BoardDraft schematic)
    {
        // The layout wins in a variant that it knows, as it does in the default.
        var known = layout.VariantNames.ToHashSet(Variants.Names);
        PartDraft Complete(PartDraft part, PartDraft symbol) =>
            Fill(part, symbol) with
            {
                Variants = [.. part.Variants, .. symbol.Variants.Where(variant => !known.Contains(variant.Name))],
            };

        return layout with
        {
            Parts =
            [
                .. Pairs(layout, schematic)
                    .Select(pair => pair.Symbol is { } its ? Complete(pair.Part, its) : pair.Part),
            ],
            ListedVariants = [.. layout.VariantNames, .. schematic.VariantNames],
        };
    }

    /// <summary>
    /// Each part of the layout with its symbol, if any. Where a reference is shared only the connections can tell,
    /// since a type or a DNP mark on the wrong part would hide a driver.
    /// </summary>
    public static IEnumerable<(PartDraft Part, PartDraft? Symbol)> Pairs(BoardDraft layout, BoardDraft schematic)
    {
        var symbols = schematic.Parts.ToLookup(part => part.Reference);
        var sharing = layout
            .Parts.Where(part => part.Terminals.Count > 0)
            .CountBy(part => part.Reference)
            .ToDictionary();
        bool IsOnlyOne(string reference) =>
            symbols[reference].Count() == 1 && sharing.GetValueOrDefault(reference) <= 1;
        PartDraft? SymbolOf(PartDraft part) =>
            symbols[part.Reference]
                .FirstOrDefault(symbol => IsOnlyOne(part.Reference) || HasSameConnections(part, symbol));
        return layout.Parts.Select(part => (part, SymbolOf(part)));
    }

    /// <summary>
    /// A legacy netlist has an underscore for each blank in a value, and so has a board made from one.
    /// Altium's ODB++ also has one for each character outside ASCII.
    /// </summary>
    public static bool HaveOtherValues(PartDraft part, PartDraft symbol) =>
        part.Value.Length > 0
        && symbol.Value is not ("" or "~")
        && (
            part.Value.Length != symbol.Value.Length || !part.Value.Zip(symbol.Value, AreAlike).All(isAlike => isAlike)
        );

    private static bool AreAlike(char one, char other) =>
        one == other || (one, other) is ('_', ' ' or > '~') or (' ' or > '~', '_');

    private static bool HasSameConnections(PartDraft part, PartDraft symbol)
    {
        static IEnumerable<(string, string?)> Connections(PartDraft draft) =>
            draft
                .Terminals.Where(terminal => terminal.Net is not null)
                .Select(terminal => (terminal.Number, terminal.Net));
        return Connections(part).ToHashSet().SetEquals(Connections(symbol));
    }

    private static PartDraft Fill(PartDraft part, PartDraft symbol)
    {
        // If the schematic has since changed to another chip, its pin types are not those of the chip on the board.
        var isSameKind = !HaveOtherValues(part, symbol) || part.Terminals.Count <= 2;
        var pins = symbol.Terminals.Where(_ => isSameKind).ToLookup(terminal => terminal.Number);
        return Identify(part, symbol) with
        {
            Value = FirstNonEmpty(part.Value, symbol.Value),
            Footprint = FirstNonEmpty(part.Footprint, symbol.Footprint),
            IsDnp = part.IsDnp ?? symbol.IsDnp,
            Terminals = [.. part.Terminals.Select(pad => Fill(pad, pins[pad.Number]))],
        };
    }

    /// <summary>
    /// These facts choose a part's model, so they are taken only from a symbol that is still the same part.
    /// </summary>
    private static PartDraft Identify(PartDraft part, PartDraft symbol)
    {
        var haveOtherNumbers =
            part.PartNumber.Length > 0 && symbol.PartNumber.Length > 0 && part.PartNumber != symbol.PartNumber;
        if (haveOtherNumbers || HaveOtherValues(part, symbol))
        {
            return part;
        }

        return part with
        {
            PartNumber = FirstNonEmpty(part.PartNumber, symbol.PartNumber),
            LibraryName = FirstNonEmpty(symbol.LibraryName, part.LibraryName),
            Description = FirstNonEmpty(part.Description, symbol.Description),
        };
    }

    private static Terminal Fill(Terminal pad, IEnumerable<Terminal> pins)
    {
        var onSameNet = pins.FirstOrDefault(pin => pin.Net == pad.Net);
        var match = onSameNet ?? (pins.Count() == 1 ? pins.First() : null);
        if (match is null)
        {
            return pad;
        }

        return pad with
        {
            Type = pad.Type == PinType.Unknown ? match.Type : pad.Type,
            Function = FirstNonEmpty(pad.Function, match.Function),
        };
    }
}
