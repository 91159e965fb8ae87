using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Tests;

internal static class ChainNotes
{
    /// <summary>
    /// The planner takes connectors to be unmated. This tells the fixture which ones that matters for.
    /// </summary>
    public static IEnumerable<string> LeaveUnplugged(IEnumerable<Node> driven, BoardCircuit circuit)
    {
        var wired = circuit.Settings.Wires.SelectMany(ends => ends).ToHashSet();
        var reached = driven.SelectMany(node => node.Pins).Select(pin => pin.Part).ToHashSet();
        var connectors = circuit
            .Parts.All.Where(part =>
                part is { Kind: PartKind.Connector, Part.Pins.Count: > 1 } && reached.Contains(part.Reference)
            )
            .Where(part => !part.Part.Pins.Any(pin => wired.Contains(pin.ToString())))
            .Select(part => part.Reference)
            .ToList();
        if (connectors.Count > 0)
        {
            yield return $"Leave {Prose.FullList(connectors)} unplugged, because the tests drive nets that lead there.";
        }
    }

    /// <summary>
    /// The fixture note for outputs that stay off only because their parts are marked quiet; none if there are no such
    /// outputs.
    /// </summary>
    public static IEnumerable<string> KeepQuiet(IEnumerable<Pin> trusted)
    {
        var parts = trusted.Select(pin => pin.Part).Order(StringComparer.Ordinal).ToList();
        if (parts.Count > 0)
        {
            yield return $"Keep {Prose.FullList(parts)} from driving, for example by holding a reset. "
                + "The test drives the nets that their outputs are on.";
        }
    }
}
