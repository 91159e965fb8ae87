using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Tests.Routing;

internal static class Problems
{
    public static PointSets Of(IEnumerable<Point[]> sets, PointDistance distance = PointDistance.Euclidean)
    {
        var (points, population) = (new List<Point>(), new List<int[]>());
        foreach (var set in sets)
        {
            population.Add([.. Enumerable.Range(points.Count, set.Length)]);
            points.AddRange(set);
        }

        return new PointSets(points, population, distance);
    }

    /// <summary>
    /// Sets of one to five points in a square of 10,000, each set within a square of <paramref name="spread"/>.
    /// </summary>
    public static PointSets Random(
        int seed,
        int sets,
        int spread = 10_000,
        PointDistance distance = PointDistance.Euclidean
    )
    {
        var random = new SeededRandom((ulong)seed);
        return Of(
            Enumerable.Range(0, sets).Select(_ => Set(random.Next(10_001 - spread), random.Next(10_001 - spread))),
            distance
        );

        Point[] Set(int x, int y) =>
            [
                .. Enumerable
                    .Range(0, 1 + random.Next(5))
                    .Select(_ => new Point(x + random.Next(spread), y + random.Next(spread))),
            ];
    }

    /// <summary>The tour's length, once it is seen to visit each set once.</summary>
    public static long CheckedLength(this PointSets problem, RouteRequest request)
    {
        var (tour, length) = problem.Route(request);
        var vertices = problem.Problem.Vertices;
        Assert.Equal(Enumerable.Range(0, vertices.SetCount), tour.Select(vertex => vertices.SetOf[vertex]).Order());
        Assert.Equal(
            tour.Select((vertex, i) => (long)problem.Problem.Cost(vertex, tour[(i + 1) % tour.Count])).Sum(),
            length
        );
        return length;
    }
}
