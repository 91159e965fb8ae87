using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Designs;

/// <summary>All that was worked out for one design: what an adapter is given.</summary>
/// <param name="Name">The name of the design's folder.</param>
/// <param name="Board">The board.</param>
/// <param name="Scan">The boundary-scan tests.</param>
/// <param name="Probe">The flying-probe routes.</param>
/// <param name="Bist">The BIST insertion plan.</param>
/// <param name="Findings">The findings of the readers and of all three planners.</param>
public sealed record DesignResults(
    string Name,
    Board Board,
    ScanPlan Scan,
    ProbePlan Probe,
    BistPlan Bist,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>
    /// What each part was taken for and where it lies, in the board's order. All three planners went by this.
    /// </summary>
    public IReadOnlyList<PartSummary> Parts { get; init; } = [];

    /// <summary>
    /// What would prove more joints, the greatest gain first. The steps are worked out when an adapter first asks.
    /// </summary>
    public Lazy<IReadOnlyList<NextStep>> NextSteps { get; init; } = new([]);

    /// <summary>
    /// The test points to add to the layout, the most urgent first. They are planned when an adapter first asks.
    /// </summary>
    public Lazy<IReadOnlyList<TestPoint>> TestPoints { get; init; } = new([]);

    /// <summary>
    /// The board's copper, mid-points and neighbours. They are read and worked out when an adapter first asks.
    /// </summary>
    public Lazy<TestNetlist>? Netlist { get; init; }
}
