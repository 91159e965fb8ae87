using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Machines;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>
/// Makes the route of each side, and for comparison the cost of the route by the dissertation's method.
/// </summary>
internal sealed class SideRouter(ProbeSettings settings, ProbeMachine machine)
{
    /// <summary>
    /// The dissertation's method is quadratic. With more configurations than this it would slow a run down for the sake
    /// of a figure.
    /// </summary>
    private const int MostCompared = 20_000;

    private readonly SideTours _tours = new(machine, settings.Metric, settings.Mode == ProbeMode.TwoProbes);

    public List<ProbeRoute> Route(IReadOnlyList<ProbeConfiguration[]> measurements, RouteRequest request) =>
        _tours
            .Solve(measurements, request)
            .ConvertAll(side => RouteOf(side.Side, side.Measurements, side.Tour, request));

    private ProbeRoute RouteOf(
        Sides side,
        List<ProbeConfiguration[]> measurements,
        ProbeConfiguration[] tour,
        RouteRequest request
    )
    {
        var stops = TestTime
            .Arrivals(tour, machine)
            .Where(arrival => arrival.At.Stop is not null)
            .Select(arrival => arrival.At.Stop! with { StepAside = arrival.StepAside });
        var dissertation = request with { Method = RouteMethod.ImprovedShuffle, Progress = null };
        return new ProbeRoute(side, [.. stops], TestTime.Of(tour, machine))
        {
            HomeOnBoard = machine.Home is { } home ? new BoardPlacement(settings.Frame, side).ToBoard(home) : null,
            Dissertation =
                measurements.Sum(ways => ways.Length) > MostCompared
                    ? null
                    : TestTime.Of(_tours.TourOf(side, measurements, dissertation), machine),
        };
    }
}
