using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>A net that neither scan nor a probe reaches, and the change to the layout that would let a probe in.</summary>
/// <param name="Action">A stable name for the change: <c>uncover-via</c>, <c>uncover-pad</c>, <c>add-pad</c> or <c>no-place</c>.</param>
/// <param name="Advice">The change, as a sentence.</param>
/// <param name="Spot">Where to make it; null when the net has no pad on the board.</param>
internal sealed record TestPoint(Net Net, string Action, string Advice, Spot? Spot)
{
    /// <summary>Its place in the list, from 1.</summary>
    public int Rank { get; init; }

    public Exclusion? WhyNoScan { get; init; }

    public Exclusion? WhyNoProbe { get; init; }

    public string Marker => FormattableString.Invariant($"T{Rank}");
}
