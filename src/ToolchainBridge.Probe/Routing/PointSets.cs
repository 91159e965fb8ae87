using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing.Dissertation;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing;

/// <summary>The bare routing problem, with no board or machine: a closed tour through one point of each set.</summary>
public sealed class PointSets
{
    private readonly int[] _pointOfVertex;
    private readonly Point[] _places;

    /// <param name="points">No two may be more than 500,000,000 apart.</param>
    /// <param name="sets">Indexes into <paramref name="points"/>. No set may be empty.</param>
    public PointSets(IReadOnlyList<Point> points, IReadOnlyList<IReadOnlyList<int>> sets, PointDistance distance)
    {
        _pointOfVertex = [.. sets.SelectMany(set => set)];
        _places = Array.ConvertAll(_pointOfVertex, point => points[point]);
        var vertices = new VertexSets([.. sets.Select(set => set.Count)], VertexSets.AxesOf(_places));
        Problem = distance switch
        {
            PointDistance.Euclidean => new RouteProblem<OneProbe<Euclidean>>(vertices, new(_places, default)),
            PointDistance.EuclideanCeiling => new RouteProblem<OneProbe<EuclideanCeiling>>(
                vertices,
                new(_places, default)
            ),
            _ => new RouteProblem<OneProbe<MaximumAxis>>(vertices, new(_places, default)),
        };
    }

    /// <summary>The dissertation's square-root estimate of the tour's length.</summary>
    public double Estimate => SquareRootEstimate.Uniform(Problem.Vertices.SetCount, _places);

    internal IRouteProblem Problem { get; }

    /// <summary>Finds a tour, as indexes of points.</summary>
    public (IReadOnlyList<int> Tour, long Length) Route(RouteRequest request)
    {
        var tour = Problem.Solve(request);
        return (Array.ConvertAll(tour, vertex => _pointOfVertex[vertex]), Problem.Length(tour));
    }

    /// <summary>A length that no tour can be under. It takes time in the square of the number of points.</summary>
    /// <param name="knownLength">The length of a good tour, which sets the scale of the steps.</param>
    public long LowerBound(long knownLength, CancellationToken cancellation = default) =>
        Problem.LowerBound(knownLength, cancellation);
}
