using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>
/// Outputs that cannot be disabled drive as soon as their device enters EXTEST. All that is left to choose is their
/// level.
/// </summary>
internal static class FixedOutputs
{
    /// <summary>
    /// The least harmful level for a node that the test would rather not drive; null when nothing favours one.
    /// </summary>
    public static bool? LeastHarmfulLevel(Node node, SafetyPlan safety)
    {
        if (safety.HarmlessLevel(node) is { } needed)
        {
            return needed;
        }

        if (node is { TiedTo: { } supply, IsTiedBothWays: false })
        {
            return !supply.IsGround;
        }

        if (HasActiveLowName(node))
        {
            return true;
        }

        return node.Pulls is [var pull] ? !pull.Supply.IsGround : null;
    }

    /// <summary>
    /// Names the first such output that would drive against the tester or another output, as a phrase. The chain must
    /// then stay out of EXTEST. Null when there is none.
    /// </summary>
    public static string? FindContention(ChainLayout layout, BoardWiring wiring, SafetyPlan safety)
    {
        var tapNodes = layout.Devices.SelectMany(device => TapNodes(device, wiring)).ToHashSet();
        var fixedPinsOn = FixedPins(layout).ToLookup(pin => pin.Node);
        foreach (var pin in FixedPins(layout))
        {
            if (OpponentOf(pin) is { } opponent)
            {
                return $"{pin.Pin} cannot be disabled, and would drive against {opponent}";
            }
        }

        return null;

        string? OpponentOf(ChainPin pin)
        {
            if (pin.Node.IsBehindLink(pin.Pin.Net))
            {
                return "a link under scan.links";
            }

            // The negative half of a pair may be on the node of another fixed output, unless that is the same pair seen
            // from its other half.
            var onNegative = pin.Negative is null
                ? null
                : fixedPinsOn[pin.Negative].FirstOrDefault(other => other.Negative != pin.Node);
            return onNegative?.Pin.ToString() ?? OtherDriverOn(pin.Node) ?? OtherDriverOn(pin.Negative);
        }

        string? OtherDriverOn(Node? node)
        {
            if (node is null || node.Supply is not null)
            {
                return null;
            }

            return tapNodes.Contains(node) ? "the tester" : safety.SureDriver(node)?.ToString();
        }
    }

    /// <summary>A warning for each such output on a node that the test would otherwise leave alone.</summary>
    public static IEnumerable<Finding> Warnings(ChainLayout layout, SafetyPlan safety, DriverChoice choice)
    {
        foreach (var pin in FixedPins(layout))
        {
            var verdict = safety[pin.Node];
            if (
                verdict.MayDrive
                || verdict.Barred is not { } bar
                || bar.Reason is BarReason.Unconnected or BarReason.Strap
            )
            {
                continue;
            }

            var level = Phrases.Level(choice.SteadyLevel(choice.DriverOf(pin.Node)!));
            var message = $"{pin.Pin} cannot be disabled, so it holds {pin.Node} {level} although {bar.Cause}.";
            yield return new Finding(Severity.Warning, "scan.fixed-output", message)
            {
                Part = pin.Pin.Part,
                Net = pin.Pin.Net,
                Remedy = "Check that this level is harmless, or choose \"low\" or \"high\" under scan.nets.",
            };
        }
    }

    /// <summary>The pins that cannot be disabled and are on some net.</summary>
    private static IEnumerable<ChainPin> FixedPins(ChainLayout layout) =>
        layout.FixedDrivers.Select(driver => driver.Pin).Where(pin => pin.Node.Nets.Count > 0);

    private static IEnumerable<Node?> TapNodes(ScanDevice device, BoardWiring wiring)
    {
        var tap = device.Bsdl.Tap;
        string[] ports = [tap.Tck, tap.Tms, tap.Tdi, tap.Tdo];
        return ports.Select(port => wiring.NodeOf(device, port));
    }

    private static bool HasActiveLowName(Node node)
    {
        var names = node.Nets.Select(SignalName.Leaf).Concat(node.Pins.Select(pin => pin.Function));
        return names.SelectMany(SignalName.Words).Any(word => word.IsLow);
    }
}
