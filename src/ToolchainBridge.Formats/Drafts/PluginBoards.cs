using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>Takes a board that a plugin has read back to a draft, so that it is merged like any other.</summary>
internal static class PluginBoards
{
    public static BoardDraft ToDraft(this Board board, string path)
    {
        var pins = board
            .Parts.SelectMany(part => part.Pins, (part, pin) => ((string?)part.Reference, (string?)pin.Number))
            .ToHashSet();
        var pads = board.Pads.ToLookup(pad => (pad.Part, pad.Pin));
        return new BoardDraft(path, [.. board.Parts.Select(part => ToDraft(part, pads))])
        {
            LoosePads = [.. board.Pads.Where(pad => !pins.Contains((pad.Part, pad.Pin)))],
            EmptyNets = [.. board.Nets.Select(net => net.Name)],
            Outline = board.Outline,
            Copper = board.Copper,
        };
    }

    private static PartDraft ToDraft(Part part, ILookup<(string?, string?), Pad> pads)
    {
        var terminals =
            from pin in part.Pins
            from pad in pads[(part.Reference, pin.Number)].DefaultIfEmpty()
            select new Terminal(pin.Number, pin.Net)
            {
                Function = pin.Function,
                Type = pin.Type,
                Pad = pad,
            };
        return new PartDraft(part.Reference, [.. terminals])
        {
            Value = part.Value,
            Footprint = part.Footprint,
            PartNumber = part.PartNumber,
            LibraryName = part.LibraryName,
            Description = part.Description,
            NetTies = part.NetTies,
            IsDnp = part.IsDnp ? true : null,
            DiffersByVariant = part.DiffersByVariant,
            Side = part.Side,
            Body = part.Body,
            Height = part.Height,
        };
    }
}
