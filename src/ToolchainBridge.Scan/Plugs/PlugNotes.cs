using ToolchainBridge.Circuit;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>What the fixture must do about <c>scan.wires</c>.</summary>
internal static class PlugNotes
{
    public static IEnumerable<string> For(BoardCircuit circuit) =>
        SharedFixtureNotes.FitPlug(circuit) is { } note ? [note] : [];
}
