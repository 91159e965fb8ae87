using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>
/// Finds the USB connectors that can power the board. A cable from a computer is likely to be in one during the test,
/// and the computer drives the data lines as soon as it sees one go high.
/// </summary>
internal static partial class UsbPower
{
    /// <summary>Enough for a fuse, a ferrite and a diode between the connector and a regulator.</summary>
    private const int MostSeriesParts = 3;

    public static IEnumerable<Part> Inlets(BoardWiring wiring) =>
        wiring.Present.Where(part =>
            wiring.Parts[part.Reference].Kind == PartKind.Connector
            && IsDevicePort(part)
            && FeedsRegulator(part, wiring)
        );

    /// <summary>A type A socket is a host's port, which gives power and takes none.</summary>
    private static bool IsDevicePort(Part connector)
    {
        var names = $"{connector.Value} {connector.Footprint} {connector.LibraryName}";
        return names.Contains("USB", StringComparison.OrdinalIgnoreCase) && !TypeA().IsMatch(names);
    }

    private static bool FeedsRegulator(Part connector, BoardWiring wiring)
    {
        var reached = NodesOf(connector, wiring).ToHashSet();
        for (var step = 0; step < MostSeriesParts; step++)
        {
            var series = reached
                .SelectMany(node => node.Pins)
                .Select(pin => wiring.Parts[pin.Part])
                .Where(PassesPower)
                .ToList();
            reached.UnionWith(series.SelectMany(part => NodesOf(part.Part, wiring)));
        }

        return reached.SelectMany(node => node.Pins).Any(pin => wiring.KindOf(pin) == PartKind.Regulator);
    }

    private static IEnumerable<Node> NodesOf(Part part, BoardWiring wiring) =>
        part.Pins.Select(pin => wiring.NodeOf(pin.Net)).OfType<Node>().Where(node => node.Supply?.IsGround != true);

    private static bool PassesPower(RecognisedPart part) =>
        Conductors.JoinsRails(part)
        || part.Kind is PartKind.Diode or PartKind.Transistor or PartKind.Switch or PartKind.LoadSwitch;

    [GeneratedRegex("USB[0-9]?[-_ ]?(TYPE[-_ ]?)?A(?![A-Z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TypeA();
}
