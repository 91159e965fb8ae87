using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.TestPoints;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Probe.Tests.TestPoints;

public sealed class TestPointPlannerTests
{
    private static readonly Pad[] Hidden = [Pin("U1", "1", "A", 10, 10), Pin("U2", "1", "A", 30, 10)];
    private static readonly ProbeSettings TopOnly = new() { Assembled = true, Sides = ProbeSides.Top };

    [Fact]
    public void Plan_NetsThatAreProbedOrJoinNothing_ListsNone()
    {
        var open = TentedVia("A", 20, 10) with { Access = Sides.Both };

        Assert.Empty(Plan([.. Hidden, open, Pin("U1", "2", "ALONE", 11, 10)]));
    }

    [Fact]
    public void Plan_TentedVias_UncoversTheWidestThatNoPartCovers()
    {
        Pad[] vias = [TentedVia("A", 11, 11, width: 1), TentedVia("A", 18, 10), TentedVia("A", 22, 10, width: 0.8)];

        var point = Assert.Single(Plan([.. Hidden, .. vias], TopOnly));

        Assert.Equal(("uncover-via", new Point(22, 10), Sides.Top), (point.Action, point.Position, point.Side));
        Assert.Equal("Open the top solder mask over the via at (22, 10).", point.Advice);
    }

    [Fact]
    public void Plan_ViaUnderAPart_UncoversItFromTheOtherSide() =>
        Assert.Equal(Sides.Bottom, Plan([.. Hidden, TentedVia("A", 11, 11)])[0].Side);

    [Fact]
    public void Plan_ViaUnderAPartThatIsNotFitted_UncoversItThere()
    {
        var fitted = BoardOf([.. Hidden, TentedVia("A", 11, 11)]);
        var unfitted = fitted with
        {
            Parts = [fitted.Parts[0] with { IsDnp = true }, fitted.Parts[1]],
            Pads = [Hidden[0] with { Access = Sides.None, Width = 0.3 }, .. fitted.Pads.Skip(1)],
        };

        Assert.Equal(("add-pad", "uncover-via"), (Plan(fitted, TopOnly)[0].Action, Plan(unfitted, TopOnly)[0].Action));
    }

    [Fact]
    public void Plan_ViasNotAllowed_AddsAPad() =>
        Assert.Equal("add-pad", Plan([.. Hidden, TentedVia("A", 20, 10)], TopOnly with { Vias = false })[0].Action);

    [Fact]
    public void Plan_ManyNets_RanksByPinsAndThenByTheCheaperChange()
    {
        Pad[] withVia = [Pin("U1", "2", "B", 11, 10), Pin("U2", "2", "B", 31, 10), TentedVia("B", 20, 10)];
        Pad[] threePins = [Pin("U1", "3", "C", 12, 10), Pin("U2", "3", "C", 32, 10), Pin("U2", "4", "C", 33, 10)];

        var points = Plan([.. Hidden, .. withVia, .. threePins]);

        Assert.Equal(["T1 C", "T2 B", "T3 A"], points.Select(point => $"{point.Marker} {point.Net.Name}"));
    }

    [Fact]
    public void Plan_AdviceFollowed_LetsTheProbeReachEveryNet()
    {
        // Both parts lie in corners, and a keep-out area takes the nearest free strip.
        Pad[] pads =
        [
            .. Enumerable
                .Range(0, 6)
                .SelectMany(index =>
                    new[]
                    {
                        Pin("U1", $"{index}", $"N{index}", 3 + index, 3),
                        Pin("U2", $"{index}", $"N{index}", 32 + index, 27),
                    }
                ),
        ];
        var settings = TopOnly with { KeepOut = [new KeepOut { From = new Point(0, 5), To = new Point(40, 9) }] };

        var points = Plan(pads, settings);

        var places = points.Select(point => point.Position.Value).ToList();
        Assert.Equal(6, places.Count);
        Assert.All(places, place =>
            Assert.True(place is { X: >= 1 and <= 39, Y: >= 1 and <= 29 }, $"{place} is too near the edge.")
        );
        Assert.All(places, place => Assert.Single(places, other => other.DistanceTo(place) < 1.5));
        var added = points.Select(point =>
            Pin($"TP{point.Marker}", "1", point.Net.Name, point.Position.Value.X, point.Position.Value.Y)
        );
        Assert.All(BoardOf([.. pads, .. added]).Plan(settings).Nets, net => Assert.Null(net.Exclusion));
    }

    [Fact]
    public void Plan_ProbeOnlyOnTheOtherSide_AsksForAVia()
    {
        var point = Plan(Hidden, TopOnly with { Sides = ProbeSides.Bottom })[0];

        Assert.Equal("Add a 1 mm test pad on the bottom, 0.0 mm from U1.1, through a new via.", point.Advice);
    }

    [Fact]
    public void Plan_NoRoom_SaysSo() =>
        Assert.Equal("no-place", Plan([Pin("U1", "1", "A", 1, 1), Pin("U1", "2", "A", 39, 29)], TopOnly)[0].Action);

    [Fact]
    public void Plan_PartsNotYetPlaced_SuggestsNothingBeyondTheOutline()
    {
        Pad[] unplaced = [Pin("U3", "1", "B", 45, 10), Pin("U3", "2", "B", 46, 10)];
        Pad[] atTheEdge = [Pin("U1", "1", "A", 39, 10), Pin("U1", "2", "A", 39, 20), Pin("U1", "3", "A", 30, 15)];

        var points = Plan([.. atTheEdge, .. unplaced], TopOnly);

        Assert.InRange(points[0].Position.Value.X, 1, 39);
        Assert.Equal(("B", "no-place", null), (points[1].Net.Name, points[1].Action, points[1].Position));
    }

    [Fact]
    public void Plan_NoCoordinates_ListsTheNetWithNoPlace()
    {
        var point = Assert.Single(Plan(BoardOf(Hidden) with { Pads = [] }, TopOnly));

        Assert.Equal(("no-place", null), (point.Action, point.Position));
    }

    [Fact]
    public void Plan_TracksRoundThePads_KeepsClearOfThoseOnItsSide()
    {
        var tracks = Enumerable
            .Range(0, 20)
            .Select(row => new Track($"N{row}", 0, 0.3, [new(0, row), new(40, row + 1)]))
            .ToList();

        var (bare, onTop) = (PlaceWith([], []), PlaceWith(tracks, []));

        Assert.All(tracks, track => Assert.InRange(onTop.DistanceTo(track.Path[0], track.Path[1]), 0.9, 40));
        Assert.True(bare.Y < 18);
        Assert.Equal(bare, PlaceWith([.. tracks.Select(track => track with { Layer = 1 })], []));
    }

    [Fact]
    public void Plan_Zones_LetsAPourGiveWayButNotCopperOnNoNet()
    {
        Point[] corners = [new(0, 0), new(40, 0), new(40, 20), new(0, 20)];

        Assert.Equal(
            PlaceWith([], []),
            PlaceWith([new Track("GND", 0, 9, [.. corners, corners[0]])], [new Zone("GND", 0, corners, [])])
        );
        Assert.InRange(PlaceWith([], [new Zone(null, 0, corners, [])]).Y, 20.75, 29);
    }

    private static Point PlaceWith(List<Track> tracks, List<Zone> zones)
    {
        var copper = new BoardCopper
        {
            Layers = ["top", "bottom"],
            Tracks = tracks,
            Zones = zones,
        };
        return Plan(BoardOf(Hidden) with { Copper = copper }, TopOnly)[0].Position.Value;
    }

    private static Pad Pin(string part, string pin, string net, double x, double y) =>
        TestBoards.Pad(net, x, y, $"{part}.{pin}") with
        {
            Width = 0.5,
            Height = 0.5,
        };

    private static Pad TentedVia(string net, double x, double y, double width = 0.6) =>
        TestBoards.Via(net, x, y, open: Sides.None) with
        {
            Width = width,
            Height = width,
            Drill = 0.3,
            IsRound = true,
        };

    /// <summary>40 by 30 mm. Each part is on top, and its body reaches 2 mm beyond its pads.</summary>
    private static Board BoardOf(Pad[] pads)
    {
        Box Around(Part part) => Box.Around(pads.Where(pad => pad.Part == part.Reference).Select(pad => pad.Position));
        var board = TestBoards.Of(pads);
        return board with
        {
            Parts =
            [
                .. board.Parts.Select(part => part with { Side = Sides.Top, Body = Around(part).Grown(2).Corners }),
            ],
            Outline =
            [
                [new(0, 0), new(40, 0), new(40, 30), new(0, 30), new(0, 0)],
            ],
        };
    }

    private static IReadOnlyList<TestPoint> Plan(Pad[] pads, ProbeSettings settings = null) =>
        Plan(BoardOf(pads), settings ?? new ProbeSettings { Assembled = true });

    private static IReadOnlyList<TestPoint> Plan(Board board, ProbeSettings settings)
    {
        var parts = BoardParts.Of(board);
        var probe = board.Plan(settings with { Effort = RouteEffort.Quick });
        var results = new DesignResults("sketch", board, new ScanPlan(), probe, new BistPlan(), [])
        {
            Parts = PartSummaries.Of(parts),
        };
        return TestPointPlanner.Plan(results, parts, settings, () => board);
    }
}
