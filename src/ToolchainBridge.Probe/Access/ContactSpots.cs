using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Access;

/// <summary>
/// Finds where to touch a pad that has little or no copper at its position: one with an open hole there, a castellated
/// one, or one that is drawn beside it.
/// </summary>
internal sealed class ContactSpots
{
    /// <summary>How many places are tried along each axis of a pad, on either side of its centre.</summary>
    private const int Steps = 20;

    /// <summary>
    /// Where the export gives a hole no land, this ring is assumed. Few boards have a narrower one around a pin.
    /// </summary>
    private const double AssumedRing = 0.15;

    private readonly Board _board;
    private readonly ProbeMachine _machine;
    private readonly BoardEdge _edge;
    private readonly List<Pad> _openHoles;
    private readonly BoxTree _openHoleTree;

    public ContactSpots(Board board, ProbeMachine machine)
    {
        _board = board;
        _machine = machine;
        _edge = new BoardEdge(board.Outline, board.Pads);
        _openHoles = [.. board.Pads.Where(HasOpenHole)];
        _openHoleTree = new BoxTree(_openHoles.Select(pad => Box.Around(pad.Extent())));
    }

    private BoardEdge EdgeOrGuess => field ??= _edge.IsKnown ? _edge : BoardEdge.Around(_board.Pads);

    /// <summary>Whether a needle that is aimed at its centre would sink in and touch nothing.</summary>
    public bool HasOpenHole(Pad pad) => pad.Drill > _machine.LargestHole;

    /// <summary>Whether it is touched on a ring whose size the export does not give.</summary>
    public bool HasAssumedRing(Pad pad) =>
        HasOpenHole(pad)
        && pad is { Kind: not PadKind.Hole, Access: not Sides.None, Width: 0, TopLand: null, BottomLand: null };

    /// <summary>
    /// The pad itself if a probe can aim at its position, or if its hole has no ring. Otherwise the widest round spot
    /// of its open copper, as a pad with no hole; that is on no side if the copper is all off the board.
    /// </summary>
    public Pad Of(Pad pad)
    {
        Sides[] open = [.. AccessRules.EachSide.Where(side => pad.Access.HasFlag(side))];
        if (open.Length == 0)
        {
            return pad;
        }

        if (HasAssumedRing(pad))
        {
            var (width, height) = pad.HoleSize();
            var spot = Of(
                pad with
                {
                    Width = width + (2 * AssumedRing),
                    Height = height + (2 * AssumedRing),
                    IsRound = true,
                }
            );
            return spot.Spot(spot.Position, width: 0);
        }

        var isCut = HasRing(pad) && (pad.IsCastellated || _edge.Cuts(pad));
        var isOverHole = OpenHolesNear(pad.Position, reach: 0)
            .Any(hole => hole.FromHole(pad.Position) < _machine.SmallestPad / 2);
        var needsSpot = isCut || isOverHole || HasOpenHole(pad) || open.Any(side => IsBeside(pad, side));
        return needsSpot ? Widest(pad, open, isCut) : pad;
    }

    private static bool HasRing(Pad pad) =>
        Math.Max(pad.Width, pad.Height) > pad.Drill || (pad.TopLand ?? pad.BottomLand) is not null;

    /// <summary>
    /// The middle of the ring on the pad's axes. Corners have more room, but may be rounded or cut off.
    /// </summary>
    private static IEnumerable<Point> OnRing(Pad pad, PadLand land)
    {
        var x = (land.Width + pad.HoleSize().X) / 4;
        var y = (land.Height + pad.HoleSize().Y) / 4;
        Point[] offsets = [new(x, 0), new(0, y), new(-x, 0), new(0, -y)];
        return offsets.Select(offset => pad.ToBoard(offset, land.Centre));
    }

    private static IEnumerable<Point> AllOver(Pad pad, PadLand land)
    {
        var steps = Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => step / (2.0 * Steps)).ToList();
        return steps.SelectMany(
            _ => steps,
            (x, y) => pad.ToBoard(new Point(x * land.Width, y * land.Height), land.Centre)
        );
    }

    private IEnumerable<Pad> OpenHolesNear(Point place, double reach) =>
        _openHoleTree.Overlapping(new Box(place, place).Grown(reach)).Select(index => _openHoles[index]);

    private Pad Widest(Pad pad, Sides[] open, bool isCut)
    {
        PadLand[] lands = [.. open.Select(pad.LandOn)];
        var widest = lands.MaxBy(land => Math.Min(land.Width, land.Height))!;
        var edge = isCut ? EdgeOrGuess.Near(widest.Centre, widest.Width + widest.Height) : null;
        var holes = HolesIn(pad, widest);

        // The radius of the largest circle around a place that is all copper.
        double Room(PadLand land, Point place)
        {
            var room = Math.Min(pad.DepthIn(land, place), edge?.DepthOf(place) ?? double.MaxValue);
            return Math.Round(holes.Aggregate(room, (least, hole) => Math.Min(least, hole.FromHole(place))), 6);
        }

        // A place that serves both sides beats a wider one that serves one.
        var isPlainRing = !isCut && pad.Drill > 0 && holes.Count == 1 && lands.All(land => land.Centre == pad.Position);
        var candidates = isPlainRing ? lands.Distinct().SelectMany(land => OnRing(pad, land)) : AllOver(pad, widest);
        var place = candidates.MaxBy(candidate =>
            (
                SidesServed: lands.Count(land => 2 * Room(land, candidate) >= _machine.SmallestPad),
                Room: Room(widest, candidate),
                Closeness: -Math.Round(candidate.DistanceTo(widest.Centre), 6)
            )
        );

        PadLand? Land(Sides side)
        {
            var width = open.Contains(side) ? 2 * Room(pad.LandOn(side), place) : 0;
            return width > 0 ? new PadLand(place, width, width, IsRound: true) : null;
        }

        var reached = open.Where(side => Land(side) is not null).Aggregate(Sides.None, (sides, side) => sides | side);
        if (reached == Sides.None && !isCut && HasOpenHole(pad))
        {
            return pad;
        }

        return pad.Spot(place, 2 * Math.Max(Room(widest, place), 0)) with
        {
            IsCastellated = isCut,
            Copper = reached,
            Access = reached,
            TopLand = Land(Sides.Top),
            BottomLand = Land(Sides.Bottom),
        };
    }

    /// <summary>
    /// Its own hole, and the open holes of other pads that cut into its land, as those under a chip's heat pad do.
    /// </summary>
    private List<Pad> HolesIn(Pad pad, PadLand land)
    {
        var reach = (land.Width + land.Height) / 2;
        var others = OpenHolesNear(land.Centre, reach)
            .Where(other => (other.Position, other.Drill) != (pad.Position, pad.Drill))
            .Where(other => pad.DepthIn(land, other.Position) > -Math.Max(other.HoleSize().X, other.HoleSize().Y) / 2);
        return [.. pad.Drill > 0 ? others.Prepend(pad) : others];
    }

    /// <summary>
    /// Whether the copper at the position is too narrow for the prober, or under half as wide as that beside it.
    /// </summary>
    private bool IsBeside(Pad pad, Sides side)
    {
        var land = pad.LandOn(side);
        var here = pad.Narrowest(side);
        return land.Centre != pad.Position
            && (here < _machine.SmallestPad || 2 * here < Math.Min(land.Width, land.Height));
    }
}
