using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Probe.Programs.Ordering;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Tests.Programs;

/// <summary>Puts steps whose pads are already chosen in a quick order, as a baseline for the search of both.</summary>
internal static class StepOrder
{
    /// <summary>
    /// Each step keeps its pads, sides and limit, but its two ends may change places, since the first is the left
    /// probe's. Their places in the machine are worked out from their pads. A step that the prober cannot make is
    /// listed in <see cref="ProbeProgram.Untested"/>.
    /// </summary>
    public static ProbeProgram Of(
        IEnumerable<ProbeStep> steps,
        ProbeMachine machine,
        ProbeFrame frame,
        bool doubleSided,
        CancellationToken cancellation = default
    )
    {
        var prober = new Prober(machine, frame, doubleSided);
        var list = new StepList(prober);
        foreach (var step in steps)
        {
            list.Add(
                new Measurement(
                    step.Test,
                    step.LimitOhms,
                    [TargetOf(step.First, step.FirstSide)],
                    [TargetOf(step.Second, step.SecondSide)]
                )
            );
        }

        return new StepRouter(list, prober, RouteMetric.Time).Route(
            new RouteRequest(Effort: RouteEffort.Quick) { Cancellation = cancellation }
        );
    }

    private static PadTarget TargetOf(ProbeStop stop, Sides side) =>
        new(stop.Pad with { Net = stop.Net }, side, stop.WholePad ?? stop.Pad);
}
