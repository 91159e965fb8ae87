using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>The parts that run a test, and what it can do with their pins.</summary>
/// <param name="governed">The pins that drive only when the test says so.</param>
/// <param name="holdable">The nodes that the test can hold at a level from start to end, whatever else it does.</param>
internal sealed class TestedParts(IReadOnlySet<string> parts, IReadOnlySet<Pin> governed, IReadOnlySet<Node> holdable)
{
    public bool Contains(string part) => parts.Contains(part);

    public bool Governs(Pin pin) => governed.Contains(pin);

    public bool CanHold(Node node) => holdable.Contains(node);

    public bool Touches(Node node) => node.Pins.Exists(Governs);
}
