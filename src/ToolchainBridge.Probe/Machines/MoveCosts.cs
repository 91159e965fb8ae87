using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Machines;

/// <summary>As much of the machine and the settings as decides what a move costs.</summary>
internal sealed record MoveCosts(RouteMetric Metric, Point Speed, Point Ramp, double Clearance)
{
    public static MoveCosts Of(ProbeMachine machine, RouteMetric metric)
    {
        if (metric != RouteMetric.Time)
        {
            return new MoveCosts(metric, new Point(1, 1), default, machine.Clearance);
        }

        var ramp = new Point(
            TestTime.Ramp(machine.SpeedX, machine.AccelerationX),
            TestTime.Ramp(machine.SpeedY, machine.AccelerationY)
        );
        return new MoveCosts(metric, new Point(machine.SpeedX, machine.SpeedY), ramp, machine.Clearance);
    }
}
