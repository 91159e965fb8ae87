using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Bounds;
using ToolchainBridge.Probe.Routing.Dissertation;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing;

internal sealed class RouteProblem<TMetric>(Sites sites, TMetric metric) : IRouteProblem
    where TMetric : struct, IMetric
{
    public Sites Sites => sites;

    public int Cost(int from, int to) => metric.Cost(from, to);

    public long Length(int[] tour) => Tours.Length(tour, metric);

    public int[] Solve(RouteRequest request)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        var tour =
            sites.SetCount < 2 ? [.. Enumerable.Range(0, sites.SetCount)]
            : request.Method == RouteMethod.Search ? new RouteSearch<TMetric>(sites, metric, request).Run()
            : new TerminalTour<TMetric>(sites, metric, request).Construct(new SeededRandom((ulong)request.Seed));
        request.Progress?.Report(1);
        return tour;
    }

    public long LowerBound(long knownLength, CancellationToken cancellation) =>
        new TreeBound<TMetric>(sites, metric, cancellation).Compute(knownLength);
}
