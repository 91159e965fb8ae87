using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Chains;

/// <summary>How well one package of a BSDL file fits one part.</summary>
/// <param name="Misfit">Why it cannot be this part, as a phrase; null when it can.</param>
/// <param name="SupplyPins">How many of its supply pins land on the right kind of supply.</param>
/// <param name="Faults">How many pins do not fit it, although they are too few to rule it out.</param>
internal sealed partial record PinMapFit(ScanDevice Device, string? Misfit, int SupplyPins, int Faults)
{
    /// <summary>The <see cref="Faults"/> of a pin map that is for some other package altogether.</summary>
    public const int WrongPackage = int.MaxValue;

    /// <summary>BSDL files leave out unbonded pins and thermal pads: XC2C64A_VQ100 maps 80 of 100.</summary>
    private const double LeastMapped = 0.75;

    /// <summary>Unused groups and battery pins may be grounded or left open.</summary>
    private const double LeastOnSupplies = 0.8;

    /// <summary>Unused I/O pins may be tied to a supply, but not most of them.</summary>
    private const double MostSignalsOnSupplies = 0.6;

    /// <summary>The package of the file that fits best; the default one among equals.</summary>
    public static PinMapFit Best(BsdlDevice bsdl, Part part, BoardWiring wiring, bool hasAllPins) =>
        bsdl.PinMaps.Select(map => Of(bsdl, map, part, wiring, hasAllPins))
            .OrderBy(fit => fit.Misfit is not null)
            .ThenBy(fit => fit.Faults)
            .FirstOrDefault()
        ?? new PinMapFit(
            new ScanDevice(part.Reference, bsdl, new Dictionary<string, string>()),
            "it has no pin map",
            0,
            0
        );

    private static PinMapFit Of(BsdlDevice bsdl, PinMap map, Part part, BoardWiring wiring, bool hasAllPins)
    {
        // Xilinx writes pin 12 of a flat pack as P12, which on a ball grid is a ball of row P.
        var isFlatPack = map.Pins.Values.All(pin => FlatPackPin().IsMatch(pin));
        string Key(string number) => PlainNumber(number, isFlatPack);

        var onBoard = part.Pins.DistinctBy(pin => Key(pin.Number)).ToDictionary(pin => Key(pin.Number));
        var pinOf = map.Pins.ToDictionary(entry => entry.Key, entry => onBoard.GetValueOrDefault(Key(entry.Value)));
        var numbers = map.Pins.ToDictionary(entry => entry.Key, entry => pinOf[entry.Key]?.Number ?? entry.Value);
        var device = new ScanDevice(part.Reference, bsdl, numbers);
        var found = pinOf.Values.OfType<Pin>().Distinct().Count();
        var absent = hasAllPins ? pinOf.Values.Count(pin => pin is null) : 0;
        if (found < LeastMapped * onBoard.Count || absent > (1 - LeastMapped) * pinOf.Count)
        {
            return new PinMapFit(device, "its pin map does not fit the part's pins", 0, WrongPackage);
        }

        var wired = pinOf
            .Where(entry => wiring.NodeOf(entry.Value?.Net) is { Pins.Count: > 1 })
            .Select(entry => (Port: entry.Key, Node: wiring.NodeOf(entry.Value!.Net)!))
            .ToList();
        return ByWiring(device, wired, absent);
    }

    /// <summary>Judges a pin map that fits the package by where its supply and signal pins lead.</summary>
    /// <param name="absent">How many pins of the map the part lacks.</param>
    private static PinMapFit ByWiring(ScanDevice device, List<(string Port, Node Node)> wired, int absent)
    {
        var bsdl = device.Bsdl;
        var supplyPorts = wired.FindAll(pin => SupplyFinder.IsSupplyPort(bsdl, pin.Port));

        // A ground net may have any name, so the node with the most ground pins counts as one.
        var ground = supplyPorts
            .Where(pin => SupplyNames.IsGround(pin.Port))
            .GroupBy(pin => pin.Node)
            .MaxBy(pins => pins.Count())
            ?.Key;
        bool IsGround(Node node) => node == ground || node.Supply?.IsGround == true;
        var rightSupplies = supplyPorts.Count(pin =>
            IsPowered(pin.Node) && SupplyNames.IsGround(pin.Port) == IsGround(pin.Node)
        );

        var signals = wired.FindAll(pin => bsdl.Ports.GetValueOrDefault(pin.Port) != PortMode.Linkage);
        var signalsOnSupplies = signals.FindAll(pin => pin.Node.Supply is not null);
        var tiedOutputs = signalsOnSupplies.Count(pin => bsdl.Ports[pin.Port] is PortMode.Out or PortMode.Buffer);

        string? misfit = null;
        if (rightSupplies < LeastOnSupplies * supplyPorts.Count || ground?.Supply is { IsLogicRail: true })
        {
            misfit = "its supply pins are not on the board's supplies";
        }
        else if (signalsOnSupplies.Count > MostSignalsOnSupplies * signals.Count)
        {
            misfit = "most of its signal pins are on supplies";
        }

        return new PinMapFit(device, misfit, rightSupplies, supplyPorts.Count - rightSupplies + absent + tiedOutputs);
    }

    /// <summary>A pin number without the prefix and leading zeros that some makers and libraries add.</summary>
    private static string PlainNumber(string number, bool isFlatPack)
    {
        var unprefixed = isFlatPack && FlatPackPin().IsMatch(number) ? number[1..] : PinWord().Replace(number, "");
        return LeadingZeros().Replace(unprefixed, "").ToUpperInvariant();
    }

    /// <summary>A filtered rail often has no name of its own, only a ferrite or a capacitor.</summary>
    private static bool IsPowered(Node node) =>
        node.Supply is not null
        || node.Tie is not null
        || node.Couplings.Any(coupling => coupling.Kind == PartKind.Capacitor && coupling.Far.Supply is not null);

    [GeneratedRegex("^P[0-9]+$")]
    private static partial Regex FlatPackPin();

    /// <summary>Some makers write pad 15 as PIN15 or PIN_15, and ball A3 as PIN_A3.</summary>
    [GeneratedRegex("^PIN_?(?=[A-Z]{0,2}[0-9]+$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PinWord();

    [GeneratedRegex("(?<![0-9])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();
}
