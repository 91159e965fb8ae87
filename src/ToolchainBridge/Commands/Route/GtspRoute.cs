using ToolchainBridge.Probe.Routing;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Route;

/// <param name="Tour">Node numbers, as in the file.</param>
internal sealed record GtspRoute(IReadOnlyList<int> Tour, long Length) : IRouteAnswer
{
    public static GtspRoute Of(PointSets problem, RouteRequest request)
    {
        var (tour, length) = problem.Route(request);
        return new GtspRoute([.. tour.Select(point => point + 1)], length);
    }

    public IEnumerable<string> Lines() =>
        [.. Tour.Chunk(16).Select(nodes => string.Join(' ', nodes)), Invariant($"{Tour.Count} sets, length {Length}")];
}
