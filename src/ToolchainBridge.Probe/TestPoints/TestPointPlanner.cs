using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Access;
using static System.FormattableString;

namespace ToolchainBridge.Probe.TestPoints;

/// <summary>Ranks the nets that neither scan nor a probe reaches, and finds each a place for a test point.</summary>
public sealed class TestPointPlanner
{
    /// <summary>A place for a new test pad is looked for beside this many of a net's pads.</summary>
    private const int MostAnchors = 12;

    private readonly Func<Board> _withCopper;
    private readonly ProbeMode _mode;
    private readonly AccessRules _access;
    private readonly Sides[] _sides;
    private readonly ILookup<string?, Pad> _padsOf;
    private readonly List<(PartBody Body, bool IsFitted)> _bodies;
    private readonly Dictionary<Sides, FreeSpace> _space = [];

    private TestPointPlanner(DesignResults results, BoardParts parts, ProbeSettings settings, Func<Board> withCopper)
    {
        _withCopper = withCopper;
        _mode = settings.Mode;
        _access = new AccessRules(parts, settings, results.Probe.Machine);

        // The bottom comes first, as it usually has fewer parts in the probe's way.
        _sides = [.. new[] { Sides.Bottom, Sides.Top }.Where(side => _access.OpenSides.HasFlag(side))];
        _padsOf = results.Board.Pads.Where(pad => pad.Kind != PadKind.Hole).ToLookup(pad => pad.Net);
        _bodies =
        [
            .. results
                .Parts.Where(part => part.Body.Count > 0)
                .Select(part => (new PartBody(part.Reference, part.Side, part.Body, IsGuessed: false), part.IsFitted)),
        ];
    }

    /// <summary>
    /// Nets with more pins come first, as they have more joints to fail. Among equals, the cheaper change does.
    /// </summary>
    /// <param name="withCopper">Gives the board with its tracks. It is called only if a new pad is needed.</param>
    public static IReadOnlyList<TestPoint> Plan(
        DesignResults results,
        BoardParts parts,
        ProbeSettings settings,
        Func<Board> withCopper,
        CancellationToken cancellation = default
    )
    {
        var planner = new Lazy<TestPointPlanner>(() => new TestPointPlanner(results, parts, settings, withCopper));
        var whyNoScan = results.Scan.Coverage.ToDictionary(net => net.Net, net => net.Gap);
        var whyNoProbe = results.Probe.Nets.ToDictionary(net => net.Name, net => net.Exclusion);
        var unreached = results
            .Board.Nets.Zip(DesignCoverage.Of(results).Nets, (net, coverage) => (Net: net, Coverage: coverage))
            .Where(each => each.Coverage is { Counts: true, Scan: Faults.None, Probe: Faults.None })
            .Select(each => each.Net)
            .OrderByDescending(net => net.Pins.Count);
        List<TestPoint> points = [];
        foreach (var net in unreached)
        {
            cancellation.ThrowIfCancellationRequested();
            var why = whyNoProbe.GetValueOrDefault(net.Name);
            var point = why is { Code: "off-board", Remedy: { } remedy }
                ? new TestPoint(net, "no-place", remedy)
                : planner.Value.Uncover(net) ?? planner.Value.AddPad(net);
            points.Add(point with { WhyNoScan = whyNoScan.GetValueOrDefault(net.Name), WhyNoProbe = why });
        }

        return
        [
            .. points
                .OrderByDescending(point => point.Net.Pins.Count)
                .ThenByDescending(point => point.Action.StartsWith("uncover", StringComparison.Ordinal))
                .Select((point, index) => point with { Marker = Invariant($"T{index + 1}") }),
        ];
    }

    /// <summary>
    /// The widest pad that only solder mask keeps from the probe, under no part if there is a choice.
    /// </summary>
    private TestPoint? Uncover(Net net)
    {
        var (best, side) = _padsOf[net.Name]
            .Where(pad => pad.Kind != PadKind.Via || _mode != ProbeMode.TwoProbes)
            .SelectMany(_ => _sides, (pad, side) => (Pad: pad, Side: side))
            .Where(candidate =>
                candidate.Pad.Copper.HasFlag(candidate.Side) && !candidate.Pad.Access.HasFlag(candidate.Side)
            )
            .Where(candidate =>
                _access.Reach(_access.SpotOn(candidate.Pad with { Access = candidate.Side })) == candidate.Side
            )
            .OrderBy(candidate =>
                _bodies.Exists(part => part.IsFitted && part.Body.Covers(candidate.Pad.Position, candidate.Side))
            )
            .ThenByDescending(candidate => candidate.Pad.Narrowest(candidate.Side))
            .FirstOrDefault();
        if (best is null)
        {
            return null;
        }

        var action = best.Kind == PadKind.Via ? "uncover-via" : "uncover-pad";
        return new TestPoint(net, action, $"Open the {PadNames.Of(side)} solder mask over {PadNames.Of(best)}.")
        {
            Position = best.Position,
            Side = side,
        };
    }

    /// <summary>
    /// The free place nearest to one of the net's pads, on a side where that pad has copper if the probe can work
    /// there.
    /// </summary>
    private TestPoint AddPad(Net net)
    {
        if (_padsOf[net.Name].Take(MostAnchors).ToList() is not [var first, ..] anchors)
        {
            return new TestPoint(net, "no-place", "No export gives the positions of its pads.");
        }

        var (anchor, side, free) = anchors
            .SelectMany(_ => _sides, (pad, side) => (Pad: pad, Side: side, Place: SpaceOn(side).Near(pad.Position)))
            .Where(candidate => candidate.Place is not null)
            .OrderBy(candidate => !candidate.Pad.Copper.HasFlag(candidate.Side))
            .ThenBy(candidate => candidate.Place!.Value.DistanceTo(candidate.Pad.Position))
            .FirstOrDefault();
        if (free is not { } place)
        {
            return new TestPoint(
                net,
                "no-place",
                $"Make room for a test pad. There is no free space near {PadNames.Of(first)}."
            )
            {
                Position = first.Position,
                Side = first.Copper == Sides.Bottom ? Sides.Bottom : Sides.Top,
            };
        }

        SpaceOn(side).Block(new Box(place, place).Grown(FreeSpace.PadDiameter / 2));
        var what = Invariant($"a {FreeSpace.PadDiameter} mm test pad on the {PadNames.Of(side)}");
        var via = anchor.Copper.HasFlag(side) ? "" : ", through a new via";
        var advice = Invariant(
            $"Add {what}, {place.DistanceTo(anchor.Position):0.0} mm from {PadNames.Of(anchor)}{via}."
        );
        return new TestPoint(net, "add-pad", advice) { Position = place, Side = side };
    }

    private FreeSpace SpaceOn(Sides side) =>
        _space.TryGetValue(side, out var space)
            ? space
            : _space[side] = PadObstacles.SpaceOn(side, _withCopper(), _bodies.Select(part => part.Body), _access);
}
