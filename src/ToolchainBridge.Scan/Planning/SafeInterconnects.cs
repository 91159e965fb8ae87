using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Planning;

/// <summary>
/// Applies the scan test's safety rules to a test that some parts run by their own logic, with or without a chain.
/// </summary>
internal static class SafeInterconnects
{
    public static JudgedNodes Find(BoardCircuit circuit, OwnLogic logic)
    {
        var wiring = circuit.Wiring;
        var chosen = logic.Parts.Where(wiring.IsPresent).ToHashSet();
        var layout = new ChainLayout([.. circuit.Devices.Where(device => chosen.Contains(device.Part))], wiring);
        var scanned = layout.AsTested();
        var pinsOn = ReachedPins(layout, chosen.Except(scanned.Parts), logic, wiring);
        var tested = AsTested(chosen, scanned, pinsOn, logic, wiring);
        var safety = circuit.JudgeHolding(tested, logic.Holds);
        var paired = layout
            .Pins.Where(pin => pin.Negative is not null)
            .SelectMany(pin => new[] { pin.Node, pin.Negative! })
            .ToHashSet();

        // The held nodes come first, in the order in which they must be taken up.
        var nodes = wiring
            .Nodes.Where(pinsOn.Contains)
            .OrderBy(node => safety[node].Hold is { } hold ? (hold.Stage, hold.Urgency) : (int.MaxValue, 0));
        return new JudgedNodes([.. nodes.Select(Judge)], safety);

        Interconnect Judge(Node node)
        {
            InterconnectPin[] pins = [.. pinsOn[node].Select(entry => entry.Use)];
            return new Interconnect(node.Nets, [.. pins])
            {
                Barred = safety[node].Barred?.ToExclusion()
                    ?? OutOfReach(node, layout, logic, circuit)
                    ?? Unsuited(node, pins, paired),
                HeldLevel = pins.Any(pin => pin.CanDrive) ? safety[node].Held : null,
            };
        }
    }

    /// <summary>
    /// The signal pins that the logic reaches, by node. A BSDL file describes them where there is one, and otherwise
    /// their types do.
    /// </summary>
    private static ILookup<Node, (Pin Pin, InterconnectPin Use)> ReachedPins(
        ChainLayout layout,
        IEnumerable<string> partsWithoutScan,
        OwnLogic logic,
        BoardWiring wiring
    )
    {
        var byBsdl = layout.Pins.Select(pin => (pin.Pin, Use: Describe(pin, layout)));
        var byType = partsWithoutScan
            .Order(StringComparer.Ordinal)
            .SelectMany(part => wiring.Part(part).Pins)
            .Where(pin =>
                pin.Type is not (PinType.PowerIn or PinType.PowerOut or PinType.NotConnected or PinType.Passive)
            )
            .Select(pin => (Pin: pin, Use: Describe(pin)));
        return byBsdl
            .Concat(byType)
            .Where(entry => wiring.NodeOf(entry.Pin.Net) is { Supply: null } && logic.Reaches(entry.Pin))
            .ToLookup(
                entry => wiring.NodeOf(entry.Pin.Net)!,
                entry => (entry.Pin, Use: BehindLinks(entry.Use, wiring))
            );
    }

    /// <summary>What the logic controls, in the form that the safety rules take.</summary>
    private static TestedParts AsTested(
        HashSet<string> parts,
        TestedParts scanned,
        ILookup<Node, (Pin Pin, InterconnectPin Use)> pinsOn,
        OwnLogic logic,
        BoardWiring wiring
    )
    {
        var reached = pinsOn.SelectMany(pins => pins).ToList();
        var governed = wiring
            .Nodes.SelectMany(node => node.Pins)
            .Where(pin => scanned.Governed.Contains(pin) && logic.Reaches(pin))
            .Concat(reached.Select(entry => entry.Pin));
        var outputs = reached
            .Where(entry => entry.Use.HasOutput)
            .Select(entry => entry.Pin)
            .Concat(scanned.Outputs.Where(pin => logic.Reaches(pin)));
        var holdable = pinsOn.Where(pins => pins.Any(entry => entry.Use.CanDrive)).Select(pins => pins.Key);
        return new TestedParts(parts, governed.ToHashSet(), outputs.ToHashSet(), holdable.ToHashSet())
        {
            Forced = scanned.Forced,
        };
    }

    private static InterconnectPin Describe(ChainPin pin, ChainLayout layout)
    {
        var drivers = layout.DriversOn[pin.Node].Where(driver => driver.Pin == pin).ToList();
        return new InterconnectPin(pin.Pin.Part, pin.Pin.Number, pin.Port, pin.Pin.Net ?? "")
        {
            HasOutput = drivers.Count > 0,
            CanDrive = drivers.Exists(driver => driver.OnlyLevel is null),
            AlwaysDrives = drivers.Exists(driver => driver.Group.IsFixed),
            CanRead =
                pin.ReadBit is not null
                && pin.Device.Bsdl.Ports.GetValueOrDefault(pin.Port) is Bsdl.PortMode.In or Bsdl.PortMode.InOut,
        };
    }

    private static InterconnectPin Describe(Pin pin) =>
        new(pin.Part, pin.Number, pin.Function is "" or "~" ? pin.Number : pin.Function, pin.Net ?? "")
        {
            HasOutput = pin.Type != PinType.Input,
            CanDrive = pin.Type is PinType.Output or PinType.ThreeState or PinType.Bidirectional or PinType.Unknown,
            AlwaysDrives = pin.Type == PinType.Output,
            CanRead = pin.Type is PinType.Input or PinType.Bidirectional or PinType.Unknown,
        };

    /// <summary>A pin at the far end of a declared link would drive against it.</summary>
    private static InterconnectPin BehindLinks(InterconnectPin pin, BoardWiring wiring) =>
        wiring.NodeOf(pin.Net)!.IsBehindLink(pin.Net) ? pin with { CanDrive = false } : pin;

    /// <summary>A BSDL file may show an output, such as a configuration pin's, that the symbol does not.</summary>
    private static Exclusion? OutOfReach(Node node, ChainLayout layout, OwnLogic logic, BoardCircuit circuit)
    {
        var outputs = layout.DriversOn[node].Select(driver => driver.Pin.Pin);
        var other = outputs.FirstOrDefault(pin =>
            !logic.Reaches(pin) && circuit.Parts.Roles.ByName(pin.Part) != PartRole.Quiet
        );
        return other is null ? null : new Exclusion("other-driver", $"{other} may drive it");
    }

    private static Exclusion? Unsuited(Node node, InterconnectPin[] pins, HashSet<Node> paired) =>
        paired.Contains(node) ? new Exclusion("differential", "it is half of a differential pair")
        : pins.Any(from => from.CanDrive && pins.Any(to => to.CanRead && !node.Carries(from.Net, to.Net)))
            ? new Exclusion("divider", "its series parts may not pass a logic level between its pins")
        : null;
}
