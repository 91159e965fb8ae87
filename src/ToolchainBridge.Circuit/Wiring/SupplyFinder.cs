using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// Finds the supplies by any sign: the name, a power pin, a scan device's supply port, or decoupling.
/// </summary>
public static class SupplyFinder
{
    /// <summary>No signal has this many capacitors on it.</summary>
    private const int Decoupling = 4;

    /// <summary>By net, from the signs that need no BSDL file.</summary>
    public static IReadOnlyDictionary<string, Supply> Find(BoardParts parts) =>
        Find(parts, [.. parts.Board.Parts.Where(part => parts.FittingOf(part.Reference) != Fitting.Unfitted)], []);

    internal static Dictionary<string, Supply> Find(
        BoardParts parts,
        IReadOnlyList<Part> fitted,
        IReadOnlyList<ScanDevice> devices
    )
    {
        var capacitors = fitted
            .Where(part => parts[part.Reference].Kind == PartKind.Capacitor)
            .SelectMany(part => part.Pins)
            .Select(pin => pin.Net)
            .OfType<string>()
            .CountBy(net => net)
            .ToDictionary();
        var powerPins = devices
            .SelectMany(
                device => device.Pins.Where(pin => IsSupplyPort(device.Bsdl, pin.Key)),
                (device, pin) => (device.Part, pin.Value)
            )
            .ToHashSet();

        // A scan device's VREF pins double as I/O, so only other parts' names count.
        bool IsReference(Pin pin) =>
            (pin.Function.StartsWith("VREF", StringComparison.OrdinalIgnoreCase) || pin.Function == "AREF")
            && !devices.Any(device => device.Part == pin.Part);

        var supplies = new Dictionary<string, Supply>();
        foreach (var net in parts.Board.Nets)
        {
            var name = SupplyNames.OfNet(net.Name);
            var decoupling = capacitors.GetValueOrDefault(net.Name);
            var isNamed = SupplyNames.IsSupply(name, decoupling > 0);
            if (
                isNamed
                || decoupling >= Decoupling
                || net.Pins.Any(pin =>
                    pin.Type is PinType.PowerIn or PinType.PowerOut
                    || powerPins.Contains((pin.Part, pin.Number))
                    || IsReference(pin)
                    || IsModelledSupply(parts[pin.Part], pin)
                )
            )
            {
                supplies[net.Name] = isNamed
                    ? SupplyNames.Describe(net.Name, SupplyNames.IsGround(name))
                    : new Supply(net.Name, false, false, null);
            }
        }

        return supplies;
    }

    public static bool IsSupplyPort(BsdlDevice bsdl, string port) =>
        bsdl.Ports.GetValueOrDefault(port) == PortMode.Linkage
        && (SupplyNames.IsGround(port) || SupplyNames.IsRail(port));

    private static bool IsModelledSupply(RecognisedPart part, Pin pin) =>
        part.Kind == PartKind.Battery
        || (part.Kind.NeedsPinout() && part.RoleOf(pin)?.Stem is Stem.Vcc or Stem.Gnd or Stem.Ref);
}
