using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Plugs.Neighbours;

/// <summary>Which nodes lie side by side on some part. A wire between two such nodes would hide their bridge.</summary>
internal sealed class BoardNeighbours(BoardWiring wiring)
{
    private readonly Dictionary<string, PinLayout> _layouts = [];
    private readonly ILookup<string?, Pad> _pads = wiring.Parts.Board.Pads.ToLookup(pad => pad.Part);

    public PinLayout LayoutOf(string part) =>
        _layouts.TryGetValue(part, out var layout)
            ? layout
            : _layouts[part] = new PinLayout(wiring.Part(part), _pads[part], wiring.Parts.IsScanDevice(part));

    public HashSet<Node> Beside(Node node) =>
        [.. wiring.SignalsOf(node.Pins.SelectMany(pin => LayoutOf(pin.Part).Beside(pin)))];
}
