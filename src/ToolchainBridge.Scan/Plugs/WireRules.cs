using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>
/// Which two ends a wire may join, so that the interconnect test crosses it and proves the joints of both.
/// </summary>
internal sealed class WireRules(double maxLoadMilliamps)
{
    public bool Allow(PlugEnd one, PlugEnd other) =>
        one.Chain == other.Chain
        && one.Voltage.Name == other.Voltage.Name
        && one.LoadMilliamps + other.LoadMilliamps <= maxLoadMilliamps
        && !WouldHideBridge(one, other)
        && !WouldContend(one, other)
        && !WouldContend(other, one)
        && IsCrossed(one, other);

    private static bool WouldHideBridge(PlugEnd one, PlugEnd other) =>
        one.Neighbours.Contains(other.Node)
        || other.Neighbours.Contains(one.Node)
        || one.PairKeys.Overlaps(other.PairKeys)
        || one.Node.Couplings.Exists(coupling => coupling.Far == other.Node);

    private static bool WouldContend(PlugEnd one, PlugEnd other) => one.MustDriveAlone && other.HasOutput;

    /// <summary>The test may choose either driver, so a level must arrive in each direction that is possible.</summary>
    private static bool IsCrossed(PlugEnd one, PlugEnd other)
    {
        var forth = one.Drives && other.Reads;
        var back = other.Drives && one.Reads;
        return (forth || back) && (!forth || Carries(one, other)) && (!back || Carries(other, one));
    }

    private static bool Carries(PlugEnd from, PlugEnd to)
    {
        Node[] nodes = [from.Node, to.Node];
        if (
            nodes.All(node => node.Series.Count == 0) || nodes.All(node => node.Pulls.Count + node.Couplings.Count == 0)
        )
        {
            return true;
        }

        var joined = new Node([.. from.Node.Nets, .. to.Node.Nets]);
        joined.Series.AddRange([.. from.Node.Series, .. to.Node.Series, new SeriesPart(from.Pin, to.Pin, 0)]);
        joined.Pulls.AddRange([.. from.Node.Pulls, .. to.Node.Pulls]);
        joined.Couplings.AddRange([.. from.Node.Couplings, .. to.Node.Couplings]);
        return joined.Carries(from.ScanPin.Pin.Net, to.ScanPin.Pin.Net);
    }
}
