using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>
/// How a level gets between a scan pin and a pin of a part: by copper and series parts, and perhaps through logic.
/// </summary>
/// <param name="Joints">The pins on the path, that of the part itself left out. An open at any of them cuts it.</param>
internal sealed record SignalPath(ChainPin ScanPin, IReadOnlyList<Pin> Joints)
{
    /// <summary>The output that drives it; null for a path by which the chain reads.</summary>
    public ScanDriver? Driver { get; init; }

    public bool IsInverted { get; init; }

    /// <summary>What scan pins must set for it to be open.</summary>
    public IReadOnlyList<Gating> Gatings { get; init; } = [];

    /// <summary>What ties and pulls must go on giving for it to be open.</summary>
    public IReadOnlyList<Condition> Assumed { get; init; } = [];

    /// <summary>The buffers and switches that it passes through.</summary>
    public IReadOnlyList<string> Through { get; init; } = [];
}
