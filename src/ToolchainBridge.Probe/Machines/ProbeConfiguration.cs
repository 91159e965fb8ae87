using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Machines;

/// <summary>One way to make a measurement: a side, and where the probes stand in the machine's frame.</summary>
/// <param name="Side">The side that faces up. A double-sided prober never turns the board over.</param>
/// <param name="Right">With one probe, the same as <paramref name="Left"/>.</param>
/// <param name="Stop">Null at home.</param>
internal sealed record ProbeConfiguration(Sides Side, Point Left, Point Right, ProbeStop? Stop)
{
    /// <summary>In a program, the step that is made here.</summary>
    public ProbeStep? Step { get; private init; }

    /// <summary>Orders configurations without regard to any name.</summary>
    public (double, double, double, double, Sides, Sides?, Sides?) Place =>
        (Left.X, Left.Y, Right.X, Right.Y, Side, Step?.FirstSide, Step?.SecondSide);

    public static ProbeConfiguration At(ProbeStop stop, Sides side) =>
        new(side, stop.MachinePosition, (stop.Second ?? stop).MachinePosition, stop);

    public static ProbeConfiguration At(ProbeStep step, Sides side) =>
        new(side, step.First.MachinePosition, step.Second.MachinePosition, step.First) { Step = step };

    /// <summary>
    /// Where the two probes of one side are. On a double-sided prober an idle probe keeps level with its twin on the
    /// other side, unless that is too close to the probe that works beside it. Then it waits one clearance from that
    /// probe, along x.
    /// </summary>
    public (Point Left, Point Right) ProbesOn(Sides side, double clearance)
    {
        if (!IsTight(clearance))
        {
            return (Left, Right);
        }

        return side == Step!.FirstSide
            ? (Left, Left with { X = Left.X + clearance })
            : (Right with { X = Right.X - clearance }, Right);
    }

    /// <summary>It is the same on both sides.</summary>
    public ProbeSpacing Spacing(double clearance) =>
        IsTight(clearance) ? new ProbeSpacing(1, 0) : ProbeSpacing.Of(Left, Right, clearance);

    private bool IsTight(double clearance) =>
        Step is not null && Step.FirstSide != Step.SecondSide && Left.DistanceTo(Right) < clearance;
}
