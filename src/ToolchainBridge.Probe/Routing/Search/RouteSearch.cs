using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Search;

internal sealed class RouteSearch<TMetric>(Sites sites, TMetric metric, RouteRequest request)
    where TMetric : struct, IMetric
{
    public int[] Run()
    {
        var neighbours = new Neighbours(sites, request.Parallel);
        var first = new FirstTour<TMetric>(sites, neighbours, metric).Build(new SeededRandom((ulong)request.Seed), request.Cancellation);
        return new SiteChoice<TMetric>(sites, metric).Improve(first, request.Cancellation);
    }
}
