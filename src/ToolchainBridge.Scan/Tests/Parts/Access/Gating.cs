using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>A level that a scan pin must give a buffer or switch, for a path through it to be open.</summary>
/// <param name="IsEnable">Whether the other level turns the part's outputs off.</param>
internal sealed record Gating(ScanDriver Driver, bool Level, bool IsEnable)
{
    public Node Node => Driver.Pin.Node;
}
