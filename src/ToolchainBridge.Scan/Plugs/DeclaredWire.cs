using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>An entry of <c>scan.wires</c>.</summary>
internal sealed record DeclaredWire(int Index, Pin From, Pin To)
{
    public Pin[] Ends => [From, To];

    /// <param name="settings">With their pins spelled as the board does.</param>
    public static List<DeclaredWire> AllOf(BoardParts parts, CircuitSettings settings)
    {
        var pins = (settings.Wires.Count == 0 ? [] : parts.Board.Parts)
            .SelectMany(part => part.Pins)
            .ToLookup(pin => pin.ToString());
        return
        [
            .. settings.Wires.Select(
                (wire, index) => new DeclaredWire(index, pins[wire[0]].First(), pins[wire[1]].First())
            ),
        ];
    }

    public override string ToString() => $"{From} to {To}";
}
