using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Faults;

/// <summary>
/// What the injected faults do to a board's wires. A stuck level or a short acts on all the nets of a signal.
/// </summary>
internal static class WireFaults
{
    /// <summary>The wires that series parts join to a net.</summary>
    public static List<SimulatedWire> SignalOf(string net, Network network) =>
        network[net].JoinedBy(conductor => conductor.IsSeries && !conductor.IsTermination);

    /// <summary>Takes the open pins off their nets, which must be done before the parts are connected.</summary>
    /// <param name="startsHigh">The level that a wire which keeps its last one has until it is driven.</param>
    public static void CutPins(IEnumerable<InjectedFault> faults, Network network, bool startsHigh)
    {
        foreach (var fault in faults.Where(fault => fault.Pin is not null))
        {
            MakeFloating(network.Cut(fault.Pin!), fault, startsHigh);

            // Both sides of the cut float alike.
            if (fault.Pin!.Net is { } net)
            {
                MakeFloating(network[net], fault, startsHigh);
            }
        }
    }

    public static void Inject(IReadOnlyList<InjectedFault> faults, Network network)
    {
        foreach (var fault in faults.Where(fault => fault.IsStuck))
        {
            SignalOf(fault.Names[0], network).ForEach(wire => wire.Forced = new Signal(fault.Level));
        }

        var shorted = new HashSet<SimulatedWire>();
        foreach (var fault in faults.Where(fault => fault.IsShort))
        {
            var members = fault
                .Names.Select(net => SignalOf(net, network))
                .DistinctBy(member => member.Select(wire => wire.Name).Min(StringComparer.Ordinal))
                .ToList();
            var bridge = new InjectedShort(
                members,
                Winner: fault.Kind == InjectedKind.WiredOr,
                fault.Kind == InjectedKind.Dominant
            );
            if (!bridge.Wires.All(shorted.Add))
            {
                throw fault.Refuse("one of its nets is in another short", "Name all the nets in one short.");
            }

            var held = bridge
                .Wires.Where(wire => wire.Forced is not null)
                .Select(wire => wire.Forced)
                .Distinct()
                .ToList();
            if (held.Count == 0)
            {
                network.Bridges.Add(bridge);
                continue;
            }

            // A supply or a stuck net wins over any driver.
            foreach (var wire in bridge.Wires.Where(wire => !wire.IsSupply))
            {
                wire.Forced = held is [var level] ? level : Signal.Unknown;
            }
        }
    }

    private static void MakeFloating(SimulatedWire wire, InjectedFault open, bool startsHigh)
    {
        var keepsLevel = open.Kind == InjectedKind.OpenLast;
        wire.DriftsTo = keepsLevel ? null : new Signal(open.Level);
        wire.InitialLevel = keepsLevel ? startsHigh : null;
    }
}
