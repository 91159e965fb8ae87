using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Probe;

/// <summary>
/// A net that neither scan nor a probe reaches, and the change to the layout that would let a probe in.
/// </summary>
/// <param name="Net">The net.</param>
/// <param name="Action">
/// A stable name for the change: <c>uncover-via</c>, <c>uncover-pad</c>, <c>add-pad</c> or <c>no-place</c>.
/// </param>
/// <param name="Advice">The change, as a sentence.</param>
public sealed record TestPoint(Net Net, string Action, string Advice)
{
    /// <summary>Its label on drawings: <c>T1</c> for the most urgent, and so on.</summary>
    public string Marker { get; init; } = "";

    /// <summary>Where to make the change; null when the net has no pad on the board.</summary>
    public Point? Position { get; init; }

    /// <summary>The side on which to make it.</summary>
    public Sides Side { get; init; }

    /// <summary>Why scan does not test the net, if the design has a scan test.</summary>
    public Exclusion? WhyNoScan { get; init; }

    /// <summary>Why the probe does not.</summary>
    public Exclusion? WhyNoProbe { get; init; }
}
