using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>The copies of a flat panel, and which pad of each stands for which of the first.</summary>
internal sealed class CopyMatch
{
    /// <summary>The side of a square of the index, in millimetres.</summary>
    private const double Cell = 1;

    /// <summary>The ways in which a copy may be turned, the most usual first.</summary>
    private static readonly BoardCopy[] Turns =
    [
        .. from isFlipped in new[] { false, true }
        from degrees in new[] { 0, 180, 90, 270 }
        select new BoardCopy(default(Point)) { Rotation = degrees, IsFlipped = isFlipped },
    ];

    private readonly HashSet<string?> _sharedNames;
    private readonly List<Bounds> _extents;

    private CopyMatch(List<BoardCopy> copies, List<PanelPad[]> sets)
    {
        Copies = copies;
        Sets = sets;
        _sharedNames =
        [
            .. sets.Where(set => set[0].Net is not null && set[0].Net == set[1].Net).Select(set => set[0].Net),
        ];
        _extents = [.. copies.Select((_, copy) => Extent(sets.Select(set => set[copy])))];
    }

    public List<BoardCopy> Copies { get; }

    /// <summary>For each pad of the board, that pad on every copy.</summary>
    public List<PanelPad[]> Sets { get; }

    /// <summary>Null unless the pads are so many copies of one board, with little else.</summary>
    /// <param name="pins">The pads of each pin that every copy may have.</param>
    public static CopyMatch? Find(List<PanelPad> pads, List<IGrouping<PanelPad.Label, PanelPad>> pins, int count)
    {
        var index = new PadIndex(pads);
        var anchors = pins.Where(pin => pin.Count() == count)
            .MinBy(pin => $"{pin.Key.Part}.{pin.Key.Pin}", NaturalOrder.Instance)!
            .OrderBy(pad => pad.Net!, NaturalOrder.Instance)
            .ThenBy(pad => (pad.Pad.Position.X, pad.Pad.Position.Y))
            .ToList();
        List<BoardCopy> copies = [Turns[0]];
        foreach (var anchor in anchors.Skip(1))
        {
            var move = Turns
                .Select(turn => PanelBuilder.WithOffset(turn, anchors[0].Pad.Position, anchor.Pad.Position))
                .FirstOrDefault(move => pins.TrueForAll(pin => pin.Any(pad => index.Counterparts(pad, move).Any())));
            if (move is null || copies.Contains(move))
            {
                return null;
            }

            copies.Add(move);
        }

        // Two copies that are turned head to foot each become the other, so the moves alone do not say which pad is on
        // which. The first copy is then the left half or the lower half, whichever keeps parts and nets together.
        var leftToRight = pads.OrderBy(pad => (pad.Pad.Position.X, pad.Pad.Position.Y));
        var bottomToTop = pads.OrderBy(pad => (pad.Pad.Position.Y, pad.Pad.Position.X));
        List<PanelPad[]>[] groupings = [SetsOf(leftToRight, copies, index), SetsOf(bottomToTop, copies, index)];
        var best = groupings.Where(sets => AreSeparateBoards(sets, pads)).MinBy(Spread);
        return best is null ? null : new CopyMatch(copies, best);
    }

    /// <summary>
    /// Whether copper on a net of the first copy lies on that copy. Where the copies share the name, the nearest has
    /// it.
    /// </summary>
    public bool IsOnFirstCopy(string net, Point place)
    {
        double DistanceTo(Bounds box) =>
            place.DistanceTo(
                new Point(Math.Clamp(place.X, box.Low.X, box.High.X), Math.Clamp(place.Y, box.Low.Y, box.High.Y))
            );
        return !_sharedNames.Contains(net) || _extents.TrueForAll(box => DistanceTo(_extents[0]) <= DistanceTo(box));
    }

    private static List<PanelPad[]> SetsOf(IEnumerable<PanelPad> pads, List<BoardCopy> copies, PadIndex index)
    {
        List<PanelPad[]> sets = [];
        HashSet<PanelPad> taken = [];
        foreach (var pad in pads.Where(pad => !taken.Contains(pad)))
        {
            List<PanelPad> set = [pad];
            bool IsFree(PanelPad other) => other != pad && !taken.Contains(other);
            while (
                set.Count < copies.Count
                && index.Counterparts(pad, copies[set.Count]).FirstOrDefault(IsFree) is { } next
            )
            {
                set.Add(next);
            }

            if (set.Distinct().Count() == copies.Count)
            {
                sets.Add([.. set]);
                taken.UnionWith(set);
            }
        }

        return sets;
    }

    /// <summary>
    /// Whether every copy is wired like the first, and nothing says that copper joins it to another or to the frame.
    /// </summary>
    private static bool AreSeparateBoards(List<PanelPad[]> sets, List<PanelPad> pads)
    {
        var nets = sets.Where(set => set[0].Net is not null)
            .GroupBy(set => set[0].Net)
            .Select(net => net.ToList())
            .ToList();
        var copiedNames = nets.SelectMany(net => NamesOnCopies(net[0])).ToHashSet();
        var keepsNetsWhole = nets.TrueForAll(net =>
            net.TrueForAll(set => NamesOnCopies(set).SequenceEqual(NamesOnCopies(net[0])))
        );
        var keepsNetsApart = nets.Sum(CountNames) == copiedNames.Count;
        if (!keepsNetsWhole || !keepsNetsApart)
        {
            return false;
        }

        var framePads = pads.Except(sets.SelectMany(set => set)).Where(pad => pad.Net is not null).ToList();
        var isFrameSmall = 2 * framePads.Count < nets.Sum(net => net.Count);
        if (!isFrameSmall || framePads.Exists(pad => copiedNames.Contains(pad.Net)))
        {
            return false;
        }

        var copyCount = sets[0].Length;
        if (nets.TrueForAll(net => CountNames(net) == copyCount))
        {
            return true;
        }

        // Some tools keep every net's name on every copy, except for nets of one pad. A single board with identical
        // channels also shares names between them, but only some, and there copper does join the channels.
        var sharesNetBetweenParts = nets.Exists(net =>
            CountNames(net) == 1 && net.DistinctBy(set => set[0].Name.Part).Count() > 1
        );
        var renamesOnlyLonePads = nets.Where(net => CountNames(net) != 1)
            .All(net => CountNames(net) == copyCount && net.Count == 1);
        return sharesNetBetweenParts && renamesOnlyLonePads;
    }

    private static IEnumerable<string?> NamesOnCopies(PanelPad[] set) => set.Select(pad => pad.Net);

    /// <summary>How many different names the copies have for one net of the board.</summary>
    private static int CountNames(List<PanelPad[]> net) => NamesOnCopies(net[0]).Distinct().Count();

    private static double Spread(List<PanelPad[]> sets)
    {
        var first = sets.ConvertAll(set => set[0]);
        return first
            .GroupBy<PanelPad, string?>(pad => pad.Name.Part)
            .Concat(first.GroupBy(pad => pad.Net))
            .Select(Extent)
            .Sum(box => box.Diagonal);
    }

    private static Bounds Extent(IEnumerable<PanelPad> pads) => Bounds.Of([.. pads.Select(pad => pad.Pad.Position)]);

    /// <summary>
    /// Each pad is listed in every square that comes within the tolerance of it, so one look finds it.
    /// </summary>
    private sealed class PadIndex(List<PanelPad> pads)
    {
        private static readonly double[] Margins = [-PanelPad.Tolerance, PanelPad.Tolerance];

        private readonly ILookup<(PanelPad.Label, long, long), PanelPad> _squares = pads.SelectMany(
                pad =>
                    Margins
                        .SelectMany(_ => Margins, (x, y) => Key(pad, pad.Pad.Position.X + x, pad.Pad.Position.Y + y))
                        .Distinct(),
                (pad, key) => (pad, key)
            )
            .ToLookup(entry => entry.key, entry => entry.pad);

        public IEnumerable<PanelPad> Counterparts(PanelPad pad, BoardCopy move)
        {
            var (x, y) = move.Place(pad.Pad.Position);
            return _squares[Key(pad, x, y)].Where(other => pad.MapsOnto(other, move));
        }

        private static (PanelPad.Label, long, long) Key(PanelPad pad, double x, double y) =>
            (pad.Name, (long)Math.Floor(x / Cell), (long)Math.Floor(y / Cell));
    }
}
