using ToolchainBridge.Scan.Plugs;
using static System.FormattableString;

namespace ToolchainBridge.Scan.NextSteps;

/// <summary>
/// The steps of joining scan pins in pairs during the test, by a loopback plug or through test points.
/// </summary>
internal static class WireSteps
{
    public static IEnumerable<NextStep> Plugs(ScanPlan plan) =>
        plan.Plugs.Select(plug => new NextStep(
            StepKinds.Plug,
            [plug.Connector],
            $"Fit a loopback plug of {Prose.Count(plug.Wires, "wire")} to {plug.Connector}.",
            $"\"tbridge loopback DESIGN {plug.Connector}\" designs the plug, "
                + "and prints the wires to list under scan.wires.",
            plug.Joints,
            Nets: 0,
            IsEstimate: false
        ));

    public static IEnumerable<NextStep> TestPoints(ScanBoard board, ScanPlan plan) =>
        from device in PlugDesigner.WiresForTestPoints(board, ScanPlanner.InterconnectsOf(board, plan), plan.Joints)
        let pairs = Prose.FullList(device.Wires.Select(wire => $"{wire.From.Net} with {wire.To.Net}"))
        select new NextStep(
            StepKinds.TestPoint,
            [device.Part],
            Invariant($"Add test points to {2 * device.Wires.Count} nets of {device.Part}, ")
                + Invariant($"and have the fixture join them in pairs."),
            "Each of these nets has one scan pin and reaches no connector, so nothing reads what that pin drives. "
                + "Check that each pair has one I/O voltage, and list its test points under scan.wires. "
                + $"The pairs are {pairs}.",
            device.Wires.Sum(wire => wire.Joints),
            Nets: 0,
            IsEstimate: false
        );
}
