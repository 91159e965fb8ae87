using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Copper;
using static ToolchainBridge.Probe.Tests.Copper.Artwork;

namespace ToolchainBridge.Probe.Tests.Copper;

public sealed class EndPointTests
{
    private static Artwork Row => new Artwork().Pad("L", "A", 0, 0).Pad("M", "A", 5, 0).Pad("R", "A", 10, 0);

    [Fact]
    public void EndPoints_TracksThatMeetOnAPad_DropIt() =>
        Assert.Equal("L R", Row.Track("A", 0, 0, 0, 5, 0).Track("A", 0, 5, 0, 10, 0).Ends());

    [Theory]
    [InlineData(0, false, "L R")]
    [InlineData(0.3, true, "L R")]
    [InlineData(0.55, false, "L M R")] // Only the track's edge touches it.
    public void EndPoints_TrackAcrossAPad_DropsItUnlessItOnlyGrazes(double offset, bool isRound, string ends) =>
        Assert.Equal(
            ends,
            new Artwork()
                .Pad("L", "A", 0, 0)
                .Pad("M", "A", 5, offset, pad => pad with { IsRound = isRound })
                .Pad("R", "A", 10, 0)
                .Track("A", 0, 0, 0, 10, 0)
                .Ends()
        );

    [Fact]
    public void EndPoints_BranchFromTheMiddleOfASegment_IsAnEnd() =>
        Assert.Equal("L R T", Row.Pad("T", "A", 2, 5).Track("A", 0, 0, 0, 10, 0).Track("A", 0, 2, 0, 2, 5).Ends());

    [Fact]
    public void EndPoints_TwoTracksThatLeaveAPadTogether_KeepIt() =>
        Assert.Equal(
            "L M R",
            new Artwork()
                .Pad("L", "A", 0, 3)
                .Pad("M", "A", 5, 0)
                .Pad("R", "A", 10, 6)
                .Track("A", 0, 5, 0, 5, 3, 0, 3)
                .Track("A", 0, 5, 0, 5, 6, 10, 6)
                .Ends()
        );

    [Fact]
    public void EndPoints_Loop_KeepsEveryPadOnIt() =>
        Assert.Equal("L M R", Row.Track("A", 0, 0, 0, 10, 0, 10, 5, 0, 5, 0, 0).Ends());

    [Fact]
    public void EndPoints_StubThatLeadsToNoPin_LeavesTheLastPadAnEnd() =>
        Assert.Equal("L R", Row.Via("V", "A", 13, 0).Track("A", 0, 0, 0, 13, 0).Ends());

    [Fact]
    public void EndPoints_PadsOnAPlane_AreEndsAlsoWithATrackThroughOne()
    {
        var board = new Artwork()
            .Through("L", "A", 0, 0)
            .Through("M", "A", 5, 0)
            .Through("R", "A", 10, 0)
            .Track("A", 1, 0, 0, 10, 0);

        Assert.Equal("L R", board.Ends());
        Assert.Equal("L M R", board.Zone("A", 1, Points(-5, -5, 15, -5, 15, 5, -5, 5)).Ends());
    }

    [Fact]
    public void EndPoints_PadInAHoleOfAZone_HangsOnItsSpoke()
    {
        var board = Row.Zone("A", 0, Points(-5, -5, 15, -5, 15, 5, -5, 5), Points(4, -1, 6, -1, 6, 1, 4, 1));
        Assert.Equal("probe.net-in-pieces", Assert.Single(new CopperNets(board.Board).Findings).Code);

        board.Track("A", 0, 5, 0, 5, 2);

        Assert.Equal("L M R", board.Ends());
        Assert.Empty(new CopperNets(board.Board).Findings);
    }

    [Fact]
    public void EndPoints_CopperThatDoesNotJoinAllPins_KeepsThemAll() =>
        Assert.Equal("L M R X", Row.Pad("X", "A", 20, 0).Track("A", 0, 0, 0, 10, 0).Ends());

    [Theory]
    [InlineData(3, "L R")]
    [InlineData(1, "L M R")] // The via stops short of the track.
    public void EndPoints_Via_JoinsOnlyItsOwnLayers(int lastLayer, string ends) =>
        Assert.Equal(
            ends,
            new Artwork()
                .Pad("L", "A", 0, 0)
                .Pad("M", "A", 5, 0)
                .Via("V", "A", 7, 0, lastLayer)
                .Through("R", "A", 10, 0)
                .Track("A", 0, 0, 0, 7, 0)
                .Track("A", 2, 7, 0, 10, 0)
                .Ends()
        );

    [Theory]
    [InlineData("R", "L W")]
    [InlineData("R W", "L V")]
    [InlineData("R W V", "L M")]
    [InlineData("M", "L R")]
    public void EndPoints_PadsOutOfReach_AreReplacedByTheNearestAlongTheCopper(string hidden, string ends) =>
        Assert.Equal(
            ends,
            Row.Pad("K", "A", 2.5, 0)
                .Via("V", "A", 6.5, 0)
                .Via("W", "A", 8, 0)
                .Track("A", 0, 0, 0, 10, 0)
                .Ends(hidden.Split(' '))
        );

    [Fact]
    public void EndPoints_OnlyOtherPinBetweenTwoPadsOfAPin_IsKept() =>
        Assert.Equal(
            "S M S",
            new Artwork().Pad("S", "A", 0, 0).Pad("M", "A", 5, 0).Pad("S", "A", 10, 0).Track("A", 0, 0, 0, 10, 0).Ends()
        );

    [Fact]
    public void EndPoints_NoTracks_AreAllPinsAndTheViaNearestToEachHiddenOne()
    {
        var board = Row.Via("V", "A", 1, 1).Via("W", "A", 16, 0);

        Assert.False(new CopperNets(board.Board).HasTracks);
        Assert.Equal(("L M R", "L M W"), (board.Ends(), board.Ends("R")));
    }

    /// <summary>
    /// Nets on a grid, with loops and crossings. The graph that they are drawn from says what each open cuts off.
    /// </summary>
    [Fact]
    public void EndPoints_RandomNets_ShowEveryOpenThatPartsTwoPins()
    {
        var random = new Random(17);
        var dropped = 0;
        for (var trial = 0; trial < 60; trial++)
        {
            var links = RandomLinks(random);
            var pins = links
                .SelectMany(link => new[] { link.From, link.To })
                .Distinct()
                .Where(_ => random.Next(2) == 0)
                .ToList();
            var board = new Artwork();
            pins.ForEach(pin =>
                board.Pad($"{pin}", "A", pin.X, pin.Y, pad =>
                    pad with
                    {
                        Rotation = random.Next(360),
                        IsRound = random.Next(2) == 0,
                    }
                )
            );
            links.ForEach(link => board.Track("A", 0, link.From.X, link.From.Y, link.To.X, link.To.Y));

            var ends = new CopperNets(board.Board).EndPoints("A", _ => true).Select(pad => pad.Position).ToList();

            dropped += pins.Count - ends.Count;
            foreach (var open in links)
            {
                var piece = Reached(open.From, [.. links.Where(link => link != open)]);
                bool Parts(List<Point> pads) => pads.Exists(piece.Contains) && !pads.TrueForAll(piece.Contains);
                Assert.Equal(Parts(pins), Parts(ends));
            }
        }

        Assert.InRange(dropped, 60, int.MaxValue);
    }

    private static List<(Point From, Point To)> RandomLinks(Random random)
    {
        List<Point> places = [default];
        List<(Point, Point)> links = [];
        while (links.Count < 20)
        {
            var from = places[random.Next(places.Count)];
            var step = (6 * random.Next(2)) - 3;
            var to = random.Next(2) == 0 ? new Point(from.X + step, from.Y) : new Point(from.X, from.Y + step);
            if (
                !links.Contains((from, to))
                && !links.Contains((to, from))
                && (!places.Contains(to) || random.Next(6) == 0)
            )
            {
                links.Add((from, to));
                places.Add(to);
            }
        }

        return links;
    }

    private static HashSet<Point> Reached(Point start, List<(Point From, Point To)> links)
    {
        HashSet<Point> reached = [start];
        while (links.FindIndex(link => reached.Contains(link.From) != reached.Contains(link.To)) is >= 0 and var next)
        {
            reached.UnionWith([links[next].From, links[next].To]);
        }

        return reached;
    }
}
