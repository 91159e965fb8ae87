using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>Where a part lies. IPC-D-356 gives neither its body nor its side, so there its pads stand in.</summary>
internal sealed record PlacedPart(Part Part, Sides Side, IReadOnlyList<Point> Body)
{
    public Area Area { get; } = Area.Around(Body);

    /// <summary>The parts whose place is known, in the board's order.</summary>
    public static List<PlacedPart> On(Board board)
    {
        var padsOf = board.Pads.ToLookup(pad => pad.Part);

        // Pads that name no part are gathered under a made-up reference, and may lie all over the board.
        return
        [
            .. board
                .Parts.Where(part => part.Body.Count >= 3 || (padsOf.Contains(part.Reference) && !part.Reference.StartsWith('#')))
                .Select(part => new PlacedPart(part, SideOf(part, padsOf[part.Reference]), BodyOf(part, padsOf[part.Reference]))),
        ];
    }

    private static Sides SideOf(Part part, IEnumerable<Pad> pads) =>
        part.Side != Sides.None ? part.Side
        : pads.Where(pad => pad.Kind == PadKind.Surface).Select(pad => pad.Copper).Distinct().ToList() is [Sides.Bottom] ? Sides.Bottom
        : Sides.Top;

    private static IReadOnlyList<Point> BodyOf(Part part, IEnumerable<Pad> pads) =>
        part.Body.Count >= 3 ? part.Body : Area.Around(pads.SelectMany(pad => Area.Of(pad).Corners)).Corners;
}
