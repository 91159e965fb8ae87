using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>
/// Chooses the wires of a loopback plug: those that prove the most joints and, of those, short ones within a connector.
/// </summary>
public sealed class PlugDesigner
{
    private static readonly Exclusion NoPartner = new(
        "no-partner",
        "no free pin suits it: a partner must be in the same chain, have the same voltage, "
            + "be able to drive or read it, and not be its neighbour",
        "Name another connector as well."
    );

    private readonly PlugEnds _ends;
    private readonly WireRules _rules;

    private PlugDesigner(BoardCircuit circuit, PlugEnds ends)
    {
        _ends = ends;
        _rules = new WireRules(circuit.Settings.MaxLoadMilliamps);
    }

    /// <param name="assumeOneVoltage">
    /// Whether the user confirms that the pins whose voltage is unknown all have the same.
    /// </param>
    /// <exception cref="InputException">A name is not that of a connector, or the board has no scan test.</exception>
    public static Plug Design(
        ScanBoard board,
        IEnumerable<string> connectors,
        bool assumeOneVoltage,
        CancellationToken cancellation
    )
    {
        var circuit = board.Circuit;
        var named = connectors.Select(name => Connector(circuit.Wiring, name)).ToList();
        List<Part> parts = [.. circuit.Parts.Board.Parts.Where(named.Contains)];
        var (plan, chains) = ScanPlanner.PlanTests(board, cancellation);
        if (plan.Chains.Count == 0 || plan.Findings.Any(finding => finding.Severity == Severity.Error))
        {
            var noTest = new Finding(
                Severity.Error,
                "plug.no-test",
                "The board has no scan test for a plug to add to."
            );
            throw new InputException([
                noTest,
                .. plan.Findings.Where(finding => finding.Code != "scan.design-warning"),
            ]);
        }

        var ends = new PlugEnds(circuit, board.Settings, chains, plan.Joints) { AssumesOneVoltage = assumeOneVoltage };
        var plug = new PlugDesigner(circuit, ends).Design(parts);
        var kept = DeclaredWire
            .AllOf(circuit.Parts, circuit.Settings)
            .Select(wire => new PlugWire(wire.From, wire.To) { IsKept = true });
        return plug with { Wires = [.. kept, .. plug.Wires], Findings = [.. Warnings(plug)] };
    }

    /// <summary>
    /// What a plug on each connector alone would add, the most first. Nothing is planned again for it.
    /// </summary>
    internal static List<PlugGain> Gains(
        ScanBoard board,
        List<InterconnectPlan> chains,
        IEnumerable<SolderJoint> joints
    )
    {
        var circuit = board.Circuit;
        var designer = new PlugDesigner(circuit, new PlugEnds(circuit, board.Settings, chains, joints));
        return
        [
            .. from part in circuit.Parts.All
            where IsPluggable(part)
            let plug = designer.Design([part.Part])
            where plug.Joints > 0
            orderby plug.Joints descending
            select new PlugGain(part.Reference, plug.Wires.Count, plug.Joints),
        ];
    }

    /// <summary>
    /// For each scan device, the fixture wires that would prove the joints of pins that reach no connector, if their
    /// nets had test points.
    /// </summary>
    internal static IEnumerable<(string Part, List<PlugWire> Wires)> WiresForTestPoints(
        ScanBoard board,
        List<InterconnectPlan> chains,
        IEnumerable<SolderJoint> joints
    )
    {
        var wiring = board.Circuit.Wiring;
        var ends = new PlugEnds(board.Circuit, board.Settings, chains, joints);
        var designer = new PlugDesigner(board.Circuit, ends);
        var endsOfDevices =
            from chain in chains
            from node in chain.Layout.Nodes
            where !node.Pins.Exists(pin => IsPluggable(wiring.Parts[pin.Part]))
            from scanPin in chain.Layout.PinsOn[node]
            let end = ends.At(scanPin.Pin).End
            where end is { Joints: > 0 }
            group end by scanPin.Pin.Part;
        return endsOfDevices.Select(device => (device.Key, designer.Pair([.. device])));
    }

    /// <summary>A connector of one pin is a test point.</summary>
    private static bool IsPluggable(RecognisedPart part) => part is { Kind: PartKind.Connector, Part.Pins.Count: > 1 };

    /// <summary>
    /// A part that is not recognised may be a connector. Its pins are still judged as those of any unknown part.
    /// </summary>
    private static Part Connector(BoardWiring wiring, string name)
    {
        var parts = wiring.Parts;
        var part = parts.Names.Parts.Find(name) is { } reference ? parts[reference] : null;
        var mayMate = part is { Kind: PartKind.Connector } or { Kind: PartKind.Chip, IsUnknown: true };
        if (part is not null && mayMate && wiring.IsPresent(part.Reference) && !parts.IsScanDevice(part.Reference))
        {
            return part.Part;
        }

        var known = parts
            .All.Where(other => other.Kind == PartKind.Connector)
            .OrderByDescending(other => other.Part.Pins.Count)
            .ToList();
        var cause = part is null ? $"The board has no part \"{name}\"." : $"{part.Reference} is not a connector.";
        throw new InputException(
            new Finding(Severity.Error, "plug.no-connector", cause)
            {
                Remedy =
                    known.Count == 0
                        ? null
                        : $"Its connectors are {Prose.List(known.Select(other => other.Reference))}.",
            }
        );
    }

    private static IEnumerable<Finding> Warnings(Plug plug)
    {
        if (
            plug.Wires.Where(wire => wire.IsVoltageDeduced).Select(wire => $"{wire.From} to {wire.To}").ToList()
            is [_, ..] deduced
        )
        {
            var message =
                $"The exports do not name the I/O banks behind {Prose.List(deduced)}, "
                + "so they were deduced from the package.";
            yield return new Finding(Severity.Warning, "plug.deduced-voltage", message)
            {
                Remedy = "Before building the plug, check the wires marked as deduced against the device's pinout.",
            };
        }

        if (plug.LeftOut.Where(pin => pin.Why.Code == "unknown-voltage").ToList() is [var first, ..] unknown)
        {
            var pins = Prose.List(unknown.Select(pin => pin.Pin.ToString()));
            var message = $"The exports do not give the voltage of {pins}, so these pins get no wire.";
            yield return new Finding(Severity.Warning, "plug.unknown-voltage", message) { Remedy = first.Why.Remedy };
        }
    }

    private Plug Design(List<Part> connectors)
    {
        var free = connectors.SelectMany(part => part.Pins).Where(pin => !_ends.IsWired(pin));
        var pins = free.Select(pin => (Pin: pin, At: _ends.At(pin))).ToList();
        var ends = pins.Select(pin => pin.At.End).OfType<PlugEnd>().ToList();

        // A node on several of the pins gets one wire.
        var endOf = ends.GroupBy(end => end.Node).ToDictionary(on => on.Key, on => on.MaxBy(end => end.Joints)!);
        var wires = Pair(ends.FindAll(end => end.Pin == endOf[end.Node].Pin));
        var wired = wires.SelectMany(wire => new[] { wire.From, wire.To }).ToHashSet();
        Exclusion Unpaired(PlugEnd end) =>
            endOf[end.Node].Pin is var used && used != end.Pin && wired.Contains(used)
                ? new Exclusion("wired", $"it leads to {used}, which has a wire already")
                : NoPartner;
        var leftOut = pins.Where(pin => !wired.Contains(pin.Pin))
            .Select(pin => (pin.Pin, pin.At.Why ?? Unpaired(pin.At.End!)));
        return new Plug(connectors, wires, [.. leftOut]);
    }

    private List<PlugWire> Pair(List<PlugEnd> ends)
    {
        var places = ends.ConvertAll(end => _ends.Neighbours.LayoutOf(end.Pin.Part).RoughPlaceOf(end.Pin));
        var allowed =
            from one in Enumerable.Range(0, ends.Count)
            from other in Enumerable.Range(0, one)
            where _rules.Allow(ends[one], ends[other])
            select (One: one, Other: other);

        // Lengths are rounded so that wires of equal length keep the order of their pins.
        var shortestFirst = allowed
            .OrderBy(edge => ends[edge.One].Pin.Part != ends[edge.Other].Pin.Part)
            .ThenBy(edge => Math.Round(places[edge.One].DistanceTo(places[edge.Other]), 2));
        var mates = Matching.Of(ends.ConvertAll(end => end.Joints), [.. shortestFirst]);
        return
        [
            .. ends.Index()
                .Where(end => mates[end.Index] > end.Index)
                .Select(end => Wire(end.Item, ends[mates[end.Index]])),
        ];
    }

    private static PlugWire Wire(PlugEnd from, PlugEnd to) =>
        new(from.Pin, to.Pin)
        {
            Voltage = from.Voltage.Name,
            IsVoltageDeduced = from.Voltage.IsDeduced || to.Voltage.IsDeduced,
            Joints = from.Joints + to.Joints,
        };
}
