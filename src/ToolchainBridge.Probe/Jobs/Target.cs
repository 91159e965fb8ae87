using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>A pad, and the sides from which a probe may touch it.</summary>
internal sealed record Target(Pad Pad, Sides Reach)
{
    /// <summary>Whether the net ends here. A via only carries it on.</summary>
    public bool IsTerminal => Pad.Kind != PadKind.Via;
}
