using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Annealing;
using ToolchainBridge.Probe.Routing.Bounds;
using ToolchainBridge.Probe.Routing.Dissertation;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Solver;

namespace ToolchainBridge.Probe.Routing;

internal sealed class RouteProblem<TMetric>(VertexSets vertices, TMetric metric) : IRouteProblem
    where TMetric : struct, IMetric
{
    public VertexSets Vertices => vertices;

    public int Cost(int from, int to) => metric.Cost(from, to);

    public long Length(int[] tour) => Tours.Length(tour, metric);

    public int[] Solve(RouteRequest request)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        var tour = vertices.SetCount < 2 ? [.. Enumerable.Range(0, vertices.SetCount)] : Search(request);
        request.Progress?.Report(1);
        return tour;
    }

    public int[] Anneal(int[]? start, long work, Cooling cooling, RouteRequest request) =>
        new RouteSearch<TMetric>(vertices, metric, request).Anneal(start, work, cooling);

    public long LowerBound(long knownLength, CancellationToken cancellation) =>
        new HeldKarpBound<TMetric>(vertices, metric, cancellation).Compute(knownLength);

    private int[] Search(RouteRequest request) =>
        request.Method == RouteMethod.Search
            ? new RouteSearch<TMetric>(vertices, metric, request).Run()
            : new TerminalTour<TMetric>(vertices, metric, request).Construct(new SeededRandom((ulong)request.Seed));
}
