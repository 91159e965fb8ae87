using ToolchainBridge.Boards;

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
    private readonly List<(Point Low, Point High)> _extents;

    private CopyMatch(List<BoardCopy> copies, List<PanelPad[]> sets)
    {
        (Copies, Sets) = (copies, sets);
        _sharedNames = [.. sets.Where(set => set[0].Net is not null && set[0].Net == set[1].Net).Select(set => set[0].Net)];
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
                .Select(turn => Onto(turn, anchors[0].Pad.Position, anchor.Pad.Position))
                .FirstOrDefault(move => pins.TrueForAll(pin => pin.Any(pad => index.Counterparts(pad, move).Any())));
            if (move is null || copies.Contains(move))
            {
                return null;
            }

            copies.Add(move);
        }

        // Two copies that are turned head to foot each become the other, so the moves alone do not say which pad is on which. The
        // first copy is then the left half or the lower half, whichever keeps parts and nets together.
        return
            new Func<Point, (double, double)>[] { place => (place.X, place.Y), place => (place.Y, place.X) }
                .Select(order => SetsOf(pads.OrderBy(pad => order(pad.Pad.Position)), copies, index))
                .Where(sets => AreSeparateBoards(sets, pads))
                .MinBy(Spread)
                is { } best
            ? new CopyMatch(copies, best)
            : null;
    }

    /// <summary>Whether copper on a net of the first copy lies on that copy. Where the copies share the name, the nearest has it.</summary>
    public bool IsOnFirstCopy(string net, Point place)
    {
        double DistanceTo((Point Low, Point High) box) =>
            place.DistanceTo(new Point(Math.Clamp(place.X, box.Low.X, box.High.X), Math.Clamp(place.Y, box.Low.Y, box.High.Y)));
        return !_sharedNames.Contains(net) || _extents.TrueForAll(box => DistanceTo(_extents[0]) <= DistanceTo(box));
    }

    private static BoardCopy Onto(BoardCopy turn, Point from, Point to)
    {
        var turned = turn.Place(from);
        return turn with { Offset = new Point(Math.Round(to.X - turned.X, 6), Math.Round(to.Y - turned.Y, 6)) };
    }

    private static List<PanelPad[]> SetsOf(IEnumerable<PanelPad> pads, List<BoardCopy> copies, PadIndex index)
    {
        List<PanelPad[]> sets = [];
        HashSet<PanelPad> taken = [];
        foreach (var pad in pads.Where(pad => !taken.Contains(pad)))
        {
            List<PanelPad> set = [pad];
            bool IsFree(PanelPad other) => other != pad && !taken.Contains(other);
            while (set.Count < copies.Count && index.Counterparts(pad, copies[set.Count]).FirstOrDefault(IsFree) is { } next)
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

    /// <summary>Whether every copy is wired like the first, and nothing says that copper joins it to another or to the frame.</summary>
    private static bool AreSeparateBoards(List<PanelPad[]> sets, List<PanelPad> pads)
    {
        var nets = sets.Where(set => set[0].Net is not null).GroupBy(set => set[0].Net).ToList();
        var names = nets.ConvertAll(net => net.First().Select(pad => pad.Net).ToList());
        var copiedNames = names.SelectMany(net => net).ToHashSet();
        var rest = pads.Except(sets.SelectMany(set => set)).Where(pad => pad.Net is not null).ToList();
        var areWiredAlike =
            nets.Zip(names).All(net => net.First.All(set => set.Select(pad => pad.Net).SequenceEqual(net.Second)))
            && names.Sum(net => net.Distinct().Count()) == copiedNames.Count;
        if (!areWiredAlike || 2 * rest.Count >= nets.Sum(net => net.Count()) || rest.Exists(pad => copiedNames.Contains(pad.Net)))
        {
            return false;
        }

        // Some tools leave every name as it was. But a board of like channels shares only some nets, and there copper does join them.
        var own = nets.ToLookup(net => net.First().DistinctBy(pad => pad.Net).Count());
        return own[sets[0].Length].Count() == nets.Count
            || (
                own[1].Any(net => net.DistinctBy(set => set[0].Name.Part).Count() > 1)
                && own.Where(alike => alike.Key != 1).All(alike => alike.Key == sets[0].Length && alike.All(net => net.Count() == 1))
            );
    }

    private static double Spread(List<PanelPad[]> sets)
    {
        var first = sets.ConvertAll(set => set[0]);
        return first
            .GroupBy<PanelPad, string?>(pad => pad.Name.Part)
            .Concat(first.GroupBy(pad => pad.Net))
            .Select(Extent)
            .Sum(box => box.Low.DistanceTo(box.High));
    }

    private static (Point Low, Point High) Extent(IEnumerable<PanelPad> pads)
    {
        var places = pads.Select(pad => pad.Pad.Position).ToList();
        return (new Point(places.Min(at => at.X), places.Min(at => at.Y)), new Point(places.Max(at => at.X), places.Max(at => at.Y)));
    }

    /// <summary>Each pad is listed in every square that comes within the tolerance of it, so one look finds it.</summary>
    private sealed class PadIndex(List<PanelPad> pads)
    {
        private static readonly double[] Margins = [-PanelPad.Tolerance, PanelPad.Tolerance];

        private readonly ILookup<(PanelPad.Label, long, long), PanelPad> _squares = pads.SelectMany(
                pad => Margins.SelectMany(_ => Margins, (x, y) => Key(pad, pad.Pad.Position.X + x, pad.Pad.Position.Y + y)).Distinct(),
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
