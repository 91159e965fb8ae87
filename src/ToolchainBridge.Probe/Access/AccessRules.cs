using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Probe.Access;

/// <summary>Says from which sides a probe may touch a pad, and why not.</summary>
internal sealed class AccessRules
{
    /// <summary>The centre of an edge contact may lie a little beyond the edge.</summary>
    private const double Overhang = 1;

    private readonly ProbeSettings _settings;
    private readonly ProbeMachine _machine;
    private readonly HashSet<string?> _testPoints;
    private readonly Box? _extent;
    private readonly ContactSpots _spots;

    public AccessRules(BoardParts parts, ProbeSettings settings, ProbeMachine machine)
    {
        _settings = settings;
        _machine = machine;
        AllParts = new ProbedParts(parts);
        _testPoints = TestPointsOf(Board, settings);
        _spots = new ContactSpots(Board, machine);
        _extent = ExtentOf(Board)?.Grown(Overhang);
        KeepOuts = [.. settings.KeepOut.Select(KeepOutOf)];

        var inTheWay = Board
            .Parts.Where(part => settings.Assembled && AllParts.IsFitted(part) && !_testPoints.Contains(part.Reference))
            .Select(part => (part, AllParts.KindOf(part)));
        Parts = new FittedParts(inTheWay, Board.Pads.Where(pad => !pad.IsTestPoint), settings, machine);
    }

    /// <summary>What is probed: the board, or its whole panel.</summary>
    public Board Board => AllParts.Board;

    public ProbedParts AllParts { get; }

    public FittedParts Parts { get; }

    public IReadOnlyList<ProbeKeepOut> KeepOuts { get; }

    public Sides OpenSides => SidesOf(_settings.Sides);

    public static Sides[] EachSide { get; } = [Sides.Top, Sides.Bottom];

    /// <summary>
    /// The rectangle around a board's outline. Null when there is no outline, or when most pins are outside it, as they
    /// are where the export holds only a slot or an unfinished drawing.
    /// </summary>
    public static Box? ExtentOf(Board board)
    {
        var box = Box.Around(board.Outline.SelectMany(line => line));
        var pins = board.Pads.Where(pad => pad.Kind != PadKind.Via).ToList();
        var pinsInside = pins.Count(pad => box.Grown(Overhang).Contains(pad.Position));
        return board.Outline.Count > 0 && 2 * pinsInside > pins.Count ? box : null;
    }

    public bool IsTestPoint(Pad pad) => pad.IsTestPoint || _testPoints.Contains(pad.Part);

    /// <summary>Where a pad is touched: the pad itself, or a round spot of its copper as a pad with no hole.</summary>
    public Pad SpotOn(Pad pad) => Parts.FreeEndOf(pad) ?? _spots.Of(pad);

    /// <summary>
    /// Of a net's spots, those of the lowest rank are used. A needle does the least harm far from any part.
    /// </summary>
    public int RankOf(Pad spot)
    {
        if (!_settings.Assembled || IsTestPoint(spot))
        {
            return 0;
        }

        return Parts.IsFreeEnd(spot) ? 2 : 1;
    }

    /// <summary>Findings about facts that the exports lack, and about heights that match no part.</summary>
    public IEnumerable<Finding> Assumptions()
    {
        if (Parts.HaveGuessedBodies)
        {
            yield return ProbeFindings.GuessedBodies;
        }

        if (Board.Pads.Any(pad => pad.Net is not null && _spots.HasAssumedRing(pad)))
        {
            yield return ProbeFindings.AssumedRings;
        }

        var unusedKeys = _settings.Heights.Keys.Where(key =>
            !Board.Parts.Any(part => Wildcards.Matches(key, part.Reference))
        );
        foreach (var key in unusedKeys)
        {
            yield return ProbeFindings.HeightOfNoPart(key);
        }
    }

    /// <param name="pad">What <see cref="SpotOn"/> gave.</param>
    public Sides Reach(Pad pad) =>
        EachSide
            .Where(side => ObstacleTo(pad, side) == Obstacle.None)
            .Aggregate(Sides.None, (sides, side) => sides | side);

    /// <summary>
    /// Why none of a net's pads can be touched. The reason is that of the pad that is nearest to being usable.
    /// </summary>
    public Exclusion Explain(IReadOnlyList<Pad> pads)
    {
        if (pads.Count == 0)
        {
            return new Exclusion(
                "no-pad",
                "it has no pad in the layout",
                "Update the layout from the schematic, and export it again."
            );
        }

        var (pad, side) = pads.SelectMany(pad => EachSide.Select(side => (pad, side)))
            .MaxBy(way => ObstacleTo(way.pad, way.side));
        var name = PadNames.Of(pad);
        const string AddTestPoint = "Add a test point.";
        return ObstacleTo(pad, side) switch
        {
            Obstacle.OtherSide => new(
                "other-side",
                $"{name} is exposed only on the {PadNames.Of(side)}",
                "Set probe.sides to \"both\"."
            ),
            Obstacle.KeepOut => new(
                "keep-out",
                $"{name} is in a keep-out area",
                "Make that area of probe.keepOut smaller, or add a test point outside it."
            ),
            Obstacle.UnderPart => new("under-part", $"{name} is under {Parts.Over(pad, side)}", AddTestPoint),
            Obstacle.Lead => new(
                "lead",
                $"{name} has a lead soldered to it",
                "Add a test point, or set probe.leadPitch to allow probing beside coarse-pitch leads."
            ),
            Obstacle.NearPart when Parts.Beside(pad, side) is var (part, margin) => new(
                "near-part",
                Invariant($"{name} is within {margin:0.##} mm of {part}"),
                $"Add a test point. If {part} is lower than assumed, give its height under probe.heights."
            ),
            Obstacle.NoRing => new("no-ring", $"{name} has no copper around its hole", AddTestPoint),
            Obstacle.TooSmall => new(
                "too-small",
                Invariant($"{name} has {pad.Narrowest(side):0.###} mm of exposed copper, ")
                    + Invariant($"and the prober needs {_machine.SmallestPad:0.###} mm"),
                "Widen the pad, or add a test point."
            ),
            Obstacle.ViasNotAllowed => new(
                "vias-not-allowed",
                "only its vias are free of solder mask",
                "Set probe.vias to true."
            ),
            Obstacle.TentedVia => new("tented-via", $"{name} is tented", "Open the solder mask over it."),
            Obstacle.SolderMask => new("solder-mask", $"{name} is under solder mask", "Open the solder mask over it."),
            Obstacle.OffBoard => new(
                "off-board",
                $"{name} lies outside the board's outline",
                "Place the part on the board."
            ),
            _ => new("inner-layer", "it has no pad on an outer layer", AddTestPoint),
        };
    }

    /// <summary>
    /// The parts that are test points by their reference, by their footprint, or because all their pads are.
    /// </summary>
    private static HashSet<string?> TestPointsOf(Board board, ProbeSettings settings)
    {
        var padsOf = board.Pads.ToLookup(pad => pad.Part);
        return [.. board.Parts.Where(IsTestPointPart).Select(part => part.Reference)];

        bool IsTestPointPart(Part part) =>
            ProbedParts.MatchesAny(part, settings.TestPoints)
            || string.Concat(part.Footprint.Where(char.IsLetter))
                .Contains("testpoint", StringComparison.OrdinalIgnoreCase)
            || (padsOf.Contains(part.Reference) && padsOf[part.Reference].All(pad => pad.IsTestPoint));
    }

    private static ProbeKeepOut KeepOutOf(KeepOut area)
    {
        var box = Box.Around([area.From, area.To]);
        return new ProbeKeepOut(SidesOf(area.Sides), box.Low, box.High);
    }

    private static Sides SidesOf(ProbeSides sides) =>
        sides switch
        {
            ProbeSides.Top => Sides.Top,
            ProbeSides.Bottom => Sides.Bottom,
            _ => Sides.Both,
        };

    private Obstacle ObstacleTo(Pad pad, Sides side) =>
        pad switch
        {
            { IsCastellated: true, Copper: Sides.None } => Obstacle.OffBoard,
            _ when !(pad.Copper | pad.Access).HasFlag(side) => Obstacle.InnerLayer,
            _ when _extent?.Contains(pad.Position) == false => Obstacle.OffBoard,
            _ when !pad.Access.HasFlag(side) => pad.Kind == PadKind.Via ? Obstacle.TentedVia : Obstacle.SolderMask,
            { Kind: PadKind.Via } when !_settings.Vias => Obstacle.ViasNotAllowed,
            _ when _spots.HasOpenHole(pad) => Obstacle.NoRing,
            _ when Parts.Over(pad, side) is not null => Obstacle.UnderPart,
            _ when !pad.IsTestPoint && Parts.CarriesLead(pad) => Obstacle.Lead,
            _ when pad.Narrowest(side) is > 0 and var width && width < _machine.SmallestPad => Obstacle.TooSmall,
            _ when Parts.Beside(pad, side) is not null => Obstacle.NearPart,
            _ when KeepOuts.Any(area => area.Bars(pad.Position, side)) => Obstacle.KeepOut,
            _ when !OpenSides.HasFlag(side) => Obstacle.OtherSide,
            _ => Obstacle.None,
        };
}
