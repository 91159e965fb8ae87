using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>Finds the supplies, by their names or by the supply pins on them. All are assumed to be on.</summary>
internal static class Supplies
{
    public static void Connect(BoardParts parts, IReadOnlyList<ScanDevice> devices, Network network)
    {
        var linkagePorts = devices
            .SelectMany(device => device.Pins, (device, pin) => (device, Port: pin.Key, Number: pin.Value))
            .Where(pin => pin.device.Bsdl.Ports.GetValueOrDefault(pin.Port) == Bsdl.PortMode.Linkage)
            .ToLookup(pin => (pin.device.Part, pin.Number), pin => pin.Port);
        foreach (var net in parts.Board.Nets)
        {
            if ((ByName(net, parts) ?? net.Pins.Select(ByPin).FirstOrDefault(found => found is not null)) is { } supply)
            {
                network[net.Name].IsSupply = true;
                network[net.Name].Forced = new Signal(supply.Level);
            }
        }

        Supply? ByPin(Pin pin)
        {
            var name = parts[pin.Part].RoleOf(pin)?.Stem switch
            {
                Stem.Gnd => "GND",
                Stem.Vcc => "VCC",
                null when pin.Type is PinType.PowerIn or PinType.PowerOut => pin.Function,
                _ => linkagePorts[(pin.Part, pin.Number)].FirstOrDefault(""),
            };
            return Named(name, hasCapacitor: false);
        }
    }

    private static Supply? ByName(Net net, BoardParts parts) =>
        Named(SupplyNames.OfNet(net.Name), net.Pins.Any(pin => parts[pin.Part].Kind == PartKind.Capacitor));

    private static Supply? Named(string name, bool hasCapacitor) =>
        name.Length > 0 && SupplyNames.IsSupply(name, hasCapacitor)
            ? SupplyNames.Describe(name, SupplyNames.IsGround(name))
            : null;
}
