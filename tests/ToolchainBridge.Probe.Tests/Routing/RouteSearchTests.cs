using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Tests.Routing;

public sealed class RouteSearchTests
{
    private static readonly RouteRequest Quick = new(Effort: RouteEffort.Quick);

    public static TheoryData<RouteMethod> Methods => [.. Enum.GetValues<RouteMethod>()];

    [Theory]
    [InlineData(PointDistance.Euclidean, 10_000)]
    [InlineData(PointDistance.Euclidean, 1_500)]
    [InlineData(PointDistance.EuclideanCeiling, 3_000)]
    [InlineData(PointDistance.MaximumAxis, 10_000)]
    [InlineData(PointDistance.MaximumAxis, 1_500)]
    public void Route_SmallProblems_FindsTheOptimum(PointDistance distance, int spread)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = Problems.Random(seed, 2 + (seed % 10), spread, distance);
            Assert.Equal(ExactSolver.Shortest(problem.Problem), problem.CheckedLength(new RouteRequest()));
        }
    }

    [Fact]
    public void Route_GridWithDecoys_FindsTheKnownOptimum()
    {
        // No two points are under 100 apart, and an even grid has a tour of such steps. The decoys lie on a wider grid
        // beside it.
        var problem = Problems.Of(
            Enumerable
                .Range(0, 144)
                .Select(i =>
                    new Point[]
                    {
                        new(1_300 + (150 * (i % 12)), 150 * (i / 12)),
                        new(100 * (i * 5 % 144 % 12), 100 * (i * 5 % 144 / 12)),
                    }
                )
        );

        Assert.Equal(14_400, problem.CheckedLength(new RouteRequest()));
    }

    [Theory]
    [InlineData(300, 10_000)]
    [InlineData(300, 400)]
    [InlineData(3_000, 10_000)]
    public void Route_Quick_BeatsTheDissertation(int sets, int spread)
    {
        var problem = Problems.Random(1, sets, spread);

        Assert.True(
            problem.CheckedLength(Quick) < 0.96 * problem.CheckedLength(new RouteRequest(RouteMethod.ImprovedShuffle))
        );
    }

    [Theory]
    [InlineData(150)]
    [InlineData(3_000)]
    public void Route_AnyThreadCount_GivesTheSameTour(int sets)
    {
        var problem = Problems.Random(2, sets);
        var alone = problem.Route(Quick with { Threads = 1 }).Tour;

        Assert.Equal(alone, problem.Route(Quick with { Threads = 2 }).Tour);
        Assert.Equal(alone, problem.Route(Quick with { Threads = 7 }).Tour);
        Assert.NotEqual(alone, problem.Route(Quick with { Seed = 2 }).Tour);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Route_DegenerateProblems_Works(RouteMethod method)
    {
        var request = Quick with { Method = method };
        Point[] origin = [new(0, 0), new(0, 0)];

        Assert.Equal(0, Problems.Of([]).CheckedLength(request));
        Assert.Equal(
            0,
            Problems
                .Of([
                    [new(1, 2), new(3, 4)],
                ])
                .CheckedLength(request)
        );
        Assert.Equal(10, Problems.Of([origin, [new(3, 4)]]).CheckedLength(request));
        Assert.Equal(0, Problems.Of(Enumerable.Repeat(origin, 200)).CheckedLength(request));
        Assert.Equal(
            98,
            Problems.Of(Enumerable.Range(0, 200).Select(i => new Point[] { new(i % 50, 0) })).CheckedLength(request)
        );
    }

    [Fact]
    public void Route_TwoHugeSetsAmongSmallOnes_TakesTheirPointsOnTheWay()
    {
        Point[] Plane(int shift) =>
            [.. Enumerable.Range(0, 2_500).Select(i => new Point(shift + (20 * (i % 50)), 20 * (i / 50)))];
        var problem = Problems.Of([
            Plane(0),
            Plane(10),
            [new(100, 100)],
            [new(900, 100)],
            [new(900, 900)],
            [new(100, 900)],
        ]);

        Assert.Equal(3_200, problem.CheckedLength(new RouteRequest()));
    }

    [Theory]
    [InlineData(RouteMethod.Search, 200)]
    [InlineData(RouteMethod.Search, 3_000)]
    [InlineData(RouteMethod.FarthestShuffle, 200)]
    public void Route_WithProgress_ReportsUpToOneAndNeverBack(RouteMethod method, int sets)
    {
        var seen = new List<double>();

        Problems.Random(3, sets).Route(Quick with { Method = method, Progress = new Listener(seen.Add) });

        Assert.True(seen.Distinct().Count() > 10);
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);
    }

    [Theory]
    [InlineData(RouteMethod.Search, 500)]
    [InlineData(RouteMethod.Search, 6_000)]
    [InlineData(RouteMethod.ImprovedShuffle, 500)]
    public void Route_CancelledOnTheWay_StopsThere(RouteMethod method, int sets)
    {
        using var stop = new CancellationTokenSource();
        var furthest = 0.0;
        var request = new RouteRequest(method, RouteEffort.Best)
        {
            Cancellation = stop.Token,
            Progress = new Listener(done =>
            {
                furthest = done;
                stop.Cancel();
            }),
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Problems.Random(4, sets).Route(request));
        Assert.InRange(furthest, 0, 0.1);
    }

    private sealed class Listener(Action<double> listen) : IProgress<double>
    {
        public void Report(double value) => listen(value);
    }
}
