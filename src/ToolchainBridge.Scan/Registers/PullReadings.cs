using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Registers;

/// <summary>What a chain's pins are certain to read from supplies and pulls, while nothing drives.</summary>
internal sealed class PullReadings(ChainLayout layout, BoardWiring wiring)
{
    private readonly Dictionary<ScanDevice, Supply[]> _rails = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<ScanDevice> _withDeadBank = new(
        layout.Devices.Where(device => new IoBanks(device, wiring).HasDeadBank),
        ReferenceEqualityComparer.Instance
    );

    public bool? LevelOf(Node node)
    {
        var pins = layout.PinsOn[node].ToList();
        if (pins.Exists(pin => pin.Negative is not null || pin.HasKeeper))
        {
            return null;
        }

        // The pins of an unused bank are often grounded along with its supply, and then read nothing.
        if (node.TiedTo is not null && pins.Exists(pin => _withDeadBank.Contains(pin.Device)))
        {
            return null;
        }

        var level = RestLevels.Of(node, wiring, [.. pins.Select(pin => RailsOf(pin.Device))]);
        return node.Supply is null && pins.Exists(pin => pin.InnerPull == !level) ? null : level;
    }

    private Supply[] RailsOf(ScanDevice device) =>
        _rails.TryGetValue(device, out var rails)
            ? rails
            : _rails[device] = [
                .. device
                    .Pins.Keys.Where(port => SupplyFinder.IsSupplyPort(device.Bsdl, port))
                    .Select(port => wiring.NodeOf(device, port)?.Supply)
                    .OfType<Supply>()
                    .Where(rail => !rail.IsGround)
                    .Distinct(),
            ];
}
