using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Machines;

/// <summary>
/// The dissertation's section 4.5, with acceleration: at each stop the probe is lowered, measures, is raised and moves
/// on.
/// </summary>
internal static class TestTime
{
    /// <summary>The time that an axis takes to reach top speed.</summary>
    public static double Ramp(double speed, double? acceleration) => speed / acceleration ?? 0;

    public static RouteCost Of(IReadOnlyList<ProbeConfiguration> tour, ProbeMachine machine)
    {
        var length = 0.0;
        var moving = 0.0;
        foreach (var (from, to) in tour.Zip([.. tour.Skip(1), tour[0]]))
        {
            var farthest = 0.0;
            var slowest = 0.0;
            foreach (var side in (ReadOnlySpan<Sides>)[Sides.Top, Sides.Bottom])
            {
                var start = from.ProbesOn(side, machine.Clearance);
                var end = to.ProbesOn(side, machine.Clearance);
                farthest = Math.Max(
                    farthest,
                    Math.Max(start.Left.DistanceTo(end.Left), start.Right.DistanceTo(end.Right))
                );
                slowest = Math.Max(
                    slowest,
                    Math.Max(Move(start.Left, end.Left, machine), Move(start.Right, end.Right, machine))
                );
            }

            length += farthest;
            moving += slowest;
            if (StepsAside(from, to, machine))
            {
                length += 2 * machine.Clearance;
                moving += 2 * Axis(machine.Clearance, machine.SpeedX, machine.AccelerationX);
            }
        }

        var atEachStop = (2 * Axis(machine.TravelZ, machine.SpeedZ, machine.AccelerationZ)) + machine.MeasureSeconds;
        var stops = tour.Count(configuration => configuration.Stop is not null);
        return new RouteCost(length, moving, moving + (stops * atEachStop));
    }

    /// <summary>
    /// Each configuration of a closed tour, and whether the right probe must step aside on the way to it.
    /// </summary>
    public static IEnumerable<(ProbeConfiguration At, bool StepAside)> Arrivals(
        ProbeConfiguration[] tour,
        ProbeMachine machine
    ) => tour.Zip([tour[^1], .. tour], (to, from) => (to, StepsAside(from, to, machine)));

    private static bool StepsAside(ProbeConfiguration from, ProbeConfiguration to, ProbeMachine machine) =>
        from.Spacing(machine.Clearance).PassesTooClose(to.Spacing(machine.Clearance));

    private static double Move(Point from, Point to, ProbeMachine machine) =>
        Math.Max(
            Axis(to.X - from.X, machine.SpeedX, machine.AccelerationX),
            Axis(to.Y - from.Y, machine.SpeedY, machine.AccelerationY)
        );

    private static double Axis(double distance, double speed, double? acceleration) =>
        Ramped.AxisTime(Math.Abs(distance) / speed, Ramp(speed, acceleration));
}
