using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>A loopback plug for some connectors.</summary>
/// <param name="Wires">Those of the settings, then the new ones.</param>
/// <param name="LeftOut">The connectors' pins that get no wire.</param>
public sealed record Plug(
    IReadOnlyList<Part> Connectors,
    IReadOnlyList<PlugWire> Wires,
    IReadOnlyList<(Pin Pin, Exclusion Why)> LeftOut
)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>How many more joints the tests prove with the new wires.</summary>
    public int Joints => Wires.Sum(wire => wire.Joints);
}
