using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Probe.Routing;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Routing;

public sealed class TerminalTourTests
{
    [Fact]
    public void Route_ScatteredNets_ImprovesAtEachStepAsInTable5()
    {
        var problem = Problems.Random(1, 400);
        long Length(RouteMethod method) => problem.CheckedLength(new RouteRequest(method));

        Assert.True(Length(RouteMethod.ImprovedInsertion) < 0.85 * Length(RouteMethod.ArbitraryInsertion));
        Assert.True(Length(RouteMethod.Shuffle) < Length(RouteMethod.ImprovedInsertion));
        Assert.True(Length(RouteMethod.ImprovedShuffle) < Length(RouteMethod.Shuffle));
        Assert.True(Length(RouteMethod.FarthestShuffle) < Length(RouteMethod.FarthestInsertion));
        Assert.True(Length(RouteMethod.FarthestImprovedShuffle) < Length(RouteMethod.FarthestShuffle));
    }

    [Fact]
    public void Route_Shuffle_KeepsThePadsThatInsertionChose()
    {
        var problem = Problems.Random(2, 100);
        IEnumerable<int> Pads(RouteMethod method) => problem.Route(new RouteRequest(method)).Tour.Order();

        Assert.Equal(Pads(RouteMethod.ImprovedInsertion), Pads(RouteMethod.Shuffle));
        Assert.NotEqual(Pads(RouteMethod.ImprovedInsertion), Pads(RouteMethod.ImprovedShuffle));
    }

    [Fact]
    public void Route_FarthestInsertion_MeasuresNetsByTheirNearestTerminals()
    {
        // Nets 0 and 1 are farthest apart, by points 1 and 2. Net 2 is then cheapest by point 5, though point 4 is
        // nearer the tour.
        var problem = Problems.Of([
            [new(-50, 0), new(0, 0)],
            [new(100, 0), new(160, 0)],
            [new(0, 20), new(50, 1)],
        ]);

        Assert.Equal([1, 2, 5], problem.Route(new RouteRequest(RouteMethod.FarthestInsertion)).Tour.Order());
    }

    [Fact]
    public void Estimate_EvenlySpreadPoints_IsNearTheBestTour()
    {
        var problem = Problems.Random(3, 1_000, spread: 1);

        Assert.InRange(
            problem.Estimate / problem.CheckedLength(new RouteRequest(Effort: RouteEffort.Quick)),
            0.92,
            1.02
        );
    }

    [Fact]
    public void Estimate_TwoChips_ProbesSharedNetsAtTheBetterConnectedOne()
    {
        // U1 is 10 mm square with four nets. U2 is 4 mm square, and only one of its three nets is its own.
        Pad[] pads =
        [
            Pad("A", 0, 0, "U1.1"),
            Pad("B", 10, 0, "U1.2"),
            Pad("C", 10, 10, "U1.3"),
            Pad("D", 0, 10, "U1.4"),
            Pad("A", 16, 0, "U2.1"),
            Pad("B", 20, 0, "U2.2"),
            Pad("E", 20, 4, "U2.3"),
        ];

        var (uniform, byChip) = ProbePlanner.Estimate(BoardParts.Of(Of(pads)), new ProbeSettings(), new ProbeMachine());

        Assert.Equal(0.71 * Math.Sqrt(5 * 200), uniform, 9);
        Assert.Equal((10 * 2) + (4 * 1), byChip, 9);
    }
}
