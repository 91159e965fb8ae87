using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Text;

/// <summary>A pad that a probe touches, for formats that hold points and no order.</summary>
internal sealed record ProbePoint(string Net, Pad Pad, Sides Side)
{
    /// <summary>The whole pad. <see cref="Pad"/> may be only the spot on it that the probe touches.</summary>
    public required Pad Whole { get; init; }

    /// <summary>
    /// The pads that the routes touch or, if the plan has no routes, those that its program touches. Each pad is
    /// listed once, although two probes may touch it several times.
    /// </summary>
    public static List<ProbePoint> AllOf(ProbePlan plan)
    {
        var points = plan.Routes.Count > 0 ? plan.Routes.SelectMany(OfRoute) : OfProgram(plan.Program);
        return [.. points.DistinctBy(point => point.Pad)];
    }

    private static IEnumerable<ProbePoint> OfRoute(ProbeRoute route)
    {
        foreach (var stop in route.Stops)
        {
            yield return Of(stop, route.Side);
            if (stop.Second is { } second)
            {
                yield return Of(second, route.Side);
            }
        }
    }

    private static IEnumerable<ProbePoint> OfProgram(ProbeProgram? program)
    {
        foreach (var step in program?.Steps ?? [])
        {
            yield return Of(step.First, step.FirstSide);
            yield return Of(step.Second, step.SecondSide);
        }
    }

    private static ProbePoint Of(ProbeStop stop, Sides side) =>
        new(stop.Net, stop.Pad, side) { Whole = stop.WholePad ?? stop.Pad };
}
