using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>Puts everything on a board's wires except the devices of the chain under test.</summary>
internal static class BoardAssembler
{
    /// <param name="devices">Every TAP of the board.</param>
    /// <param name="chain">Those under test.</param>
    /// <param name="settings">With pins spelled as the board does.</param>
    public static void Assemble(
        BoardParts parts,
        IReadOnlyList<ScanDevice> devices,
        IReadOnlyList<ScanDevice> chain,
        CircuitSettings settings,
        Network network
    )
    {
        Supplies.Connect(parts, devices, network);
        var linked = settings.Links.SelectMany(pair => pair).ToHashSet();
        var tested = chain.Select(device => device.Part).Where(parts.IsScanDevice).ToHashSet();
        var knownInputs = devices.SelectMany(InputsOf).ToHashSet();
        foreach (var part in parts.All)
        {
            Passives.ConnectCopper(part, network);
            var fitting = parts.FittingOf(part.Reference);
            if (fitting == Fitting.Unfitted || tested.Contains(part.Reference))
            {
                continue;
            }

            var pins = new PartPins(part, network)
            {
                Fitted = fitting == Fitting.Fitted ? Signal.High : Signal.Unknown,
                IsNamedQuiet = parts.Roles.ByName(part.Reference) == PartRole.Quiet,
                LinkedPins = linked,
            };
            if (!IsDeclaredLink(part, linked))
            {
                Behaviours.Connect(pins);
            }

            var roleless = part.Part.Pins.Where(pin =>
                part.RoleOf(pin) is null && !knownInputs.Contains((pin.Part, pin.Number))
            );
            PlainPins.ConnectTypes(pins, roleless, parts.Roles);
        }

        foreach (var link in settings.Links)
        {
            ConnectLink(PinNamed(link[0], parts), PinNamed(link[1], parts), network);
        }

        foreach (var wire in settings.Wires)
        {
            Passives.JoinAll(network, [.. wire.Select(pin => PinNamed(pin, parts))], Signal.High);
        }

        foreach (var rule in settings.Nets.Where(rule => rule.Value != NetRule.Leave))
        {
            OpenUncertainTies(network[rule.Key]);
        }

        foreach (var part in parts.All.Where(part => part.Kind.IsMemory()))
        {
            Terminations.Mark(part, network);
        }
    }

    /// <param name="name">A pin of the board, spelled as the board does.</param>
    public static Pin PinNamed(string name, BoardParts parts) =>
        parts
            .Board.Parts.Where(part => name.StartsWith(part.Reference, StringComparison.Ordinal))
            .SelectMany(part => part.Pins)
            .First(pin => pin.ToString() == name);

    private static IEnumerable<(string Part, string Number)> InputsOf(ScanDevice device) =>
        device
            .Pins.Where(pin => device.Bsdl.Ports.GetValueOrDefault(pin.Key) == PortMode.In)
            .Select(pin => (device.Part, pin.Value));

    /// <summary>Whether the user has said how a jumper is set, which leaves no other way open.</summary>
    private static bool IsDeclaredLink(RecognisedPart part, HashSet<string> linked) =>
        part.Kind is PartKind.Link or PartKind.Switch
        && part.Part.Pins.Count <= 3
        && part.Part.Pins.Any(pin => linked.Contains(pin.ToString()));

    /// <summary>
    /// A user who asks for a net to be driven promises that no jumper, switch or unknown resistor ties it down.
    /// </summary>
    private static void OpenUncertainTies(SimulatedWire wire)
    {
        var conductors = wire.JoinedBy(conductor => conductor.IsSeries).SelectMany(joined => joined.Conductors);
        foreach (var tie in conductors.Where(conductor => conductor.IsUncertain && conductor.Resistance <= Ohms.Tie))
        {
            tie.Close(Signal.Low);
        }
    }

    private static void ConnectLink(Pin from, Pin to, Network network)
    {
        var source = network[from];
        var output = network.AddOutput(to, OutputKind.Fixed);
        network.Watch([source], new Reaction(() => output.Drive(Signal.High, source.Signal), hasState: false));

        // It carries no current. It only tells the faults that its two nets are one signal.
        Network.Add(new CurrentPath(source, output.Wire, 0) { IsSeries = true }).Close(Signal.Low);
    }
}
