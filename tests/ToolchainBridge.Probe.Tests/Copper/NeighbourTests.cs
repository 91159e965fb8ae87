using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Copper;
using static ToolchainBridge.Probe.Tests.Copper.Artwork;

namespace ToolchainBridge.Probe.Tests.Copper;

public sealed class NeighbourTests
{
    private static readonly AdjacencySettings AcrossLayers = new() { AcrossLayers = true };

    [Theory]
    [InlineData(1.27, "AB")]
    [InlineData(1.28, "")]
    public void Neighbours_TwoTracks_AreMeasuredFromEdgeToEdge(double gap, string pairs) =>
        Assert.Equal(pairs, new Artwork().Track("A", 0, 0, 0, 30, 0).Track("B", 0, 15, gap + 0.2, 15, 9).Neighbours());

    [Fact]
    public void Neighbours_Bus_PairsEachTrackWithTheNextOnly() => Assert.Equal("AB BC", Bus("B").Neighbours());

    [Fact]
    public void Neighbours_TrackBetweenThatEndsEarly_HidesNothing() =>
        Assert.Equal("AB AC BC", Bus("B", length: 19).Neighbours());

    [Fact]
    public void Neighbours_NetBetweenThatIsNotTested_HidesNothing() =>
        Assert.Equal("AC", Bus("B").Neighbours(untested: "B"));

    [Fact]
    public void Neighbours_FloatingCopperBetween_CountsAsNoDistance()
    {
        Artwork Around(double gap) =>
            new Artwork().Pad("L", "A", 0, 0).Pad("X", null, 1 + gap, 0).Pad("R", "B", 2 + (2 * gap), 0);

        Assert.Equal(("AB", ""), (Around(0.6).Neighbours(), Around(0.7).Neighbours()));
    }

    [Fact]
    public void Neighbours_CopperOnNoNetThatTouchesANet_IsPartOfIt() =>
        Assert.Equal(
            "AB",
            new Artwork().Pad("L", "A", 0, 0).Track(null, 0, 0, 0, 9, 0).Pad("R", "B", 10.5, 0).Neighbours()
        );

    [Fact]
    public void Neighbours_ViaInAPlanesClearance_FacesThePlaneOnlyIfItReachesIt()
    {
        static string With(int lastLayer) =>
            new Artwork()
                .Via("V", "A", 0, 0, lastLayer)
                .Zone("B", 2, Points(-9, -9, 9, -9, 9, 9, -9, 9), Points(-1, -1, 1, -1, 1, 1, -1, 1))
                .Neighbours();

        Assert.Equal(("AB", ""), (With(3), With(1)));
    }

    [Fact]
    public void Neighbours_TurnedPad_IsTakenAsItLies()
    {
        static string At(double degrees) =>
            new Artwork()
                .Pad("L", "A", 0, 0, pad => pad with { Width = 8, Rotation = degrees })
                .Pad("R", "B", 3.5, 3.5)
                .Neighbours();

        Assert.Equal(("AB", ""), (At(45), At(-45)));
    }

    [Fact]
    public void Neighbours_AcrossLayers_AddsTheNextLayerOnly()
    {
        var board = new Artwork()
            .Track("A", 0, 0, 0, 5, 0)
            .Zone("B", 1, Points(-9, -9, 9, -9, 9, 9, -9, 9))
            .Track("C", 2, 0, 0, 5, 0)
            .Track("D", 3, 0, 1, 5, 1);

        Assert.Equal(("", "AB BC CD"), (board.Neighbours(), board.Neighbours(AcrossLayers)));
    }

    [Fact]
    public void Neighbours_NoTracks_GoesByThePadsOfEachSide()
    {
        var board = new Artwork()
            .Pad("L", "A", 0, 0)
            .Pad("M", "B", 2, 0)
            .Pad("R", "C", 0, 0, pad => pad with { Copper = Sides.Bottom })
            .Board;

        Assert.Equal([new NetPair("A", "B")], new CopperNets(board with { Copper = null }).Neighbours(new()));
    }

    [Fact]
    public void AreTied_CopperOnNoNetAcrossTwoPads_IsWarnedOfUnlessAFootprintDeclaresIt()
    {
        var board = new Artwork()
            .Pad("L", "A", 0, 0)
            .Pad("R", "B", 2, 0)
            .Track(null, 0, 0, 0, 2, 0)
            .Track("A", 0, 0, 0, 0, 5)
            .Board;
        var tie = new Part("NT1", [new Pin("NT1", "1", "A"), new Pin("NT1", "2", "B")])
        {
            NetTies =
            [
                ["1", "2"],
            ],
        };

        var (undeclared, declared) = (new CopperNets(board), new CopperNets(board with { Parts = [tie] }));

        Assert.True(undeclared.AreTied(new("A", "B")) && declared.AreTied(new("A", "B")));
        Assert.Contains("joins A to B near (", Assert.Single(undeclared.Findings).Message);
        Assert.Empty(declared.Findings);
    }

    [Fact]
    public void AreTied_OverlapThatTheBoardMayNotHave_LeavesThePairToBeTested()
    {
        Artwork[] boards =
        [
            new Artwork().Pad("L", "A", 0, 0).Track("B", 0, 0, 1.1, 1.1, 0), // Over a corner, which may be rounded.
            new Artwork().Through("L", "A", 0, 0).Track("B", 1, -5, 0.5, 5, 0.5), // Over an inner land, which may be left out.
            new Artwork().Pad("L", "A", 0, 0).Zone("B", 0, Points(-9, -9, 9, -9, 9, 9, -9, 9)), // A pour that is out of date.
            new Artwork().Pad("L", "A", 0, 0, pad => pad with { Width = 4 }).Pad("R", "B", 1.5, 0), // No tracks, so the angle is in doubt.
        ];

        Assert.All(boards, board =>
            Assert.Equal(("AB", false), (board.Neighbours(), new CopperNets(board.Board).AreTied(new("A", "B"))))
        );
    }

    private static Artwork Bus(string middle, double length = 20) =>
        new Artwork().Track("A", 0, 0, 0, 20, 0).Track(middle, 0, 0, 0.4, length, 0.4).Track("C", 0, 0, 0.8, 20, 0.8);
}
