using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Scan.NextSteps;

/// <summary>Ranks what a user can do about the joints that a plan does not prove.</summary>
public static class NextStepPlanner
{
    /// <summary>The steps, those that prove the most joints first. Each gain is that of one step alone.</summary>
    /// <param name="plan">The plan that was made for <paramref name="board"/>.</param>
    /// <param name="library">The models that the board's parts were recognised with.</param>
    public static List<NextStep> Rank(
        ScanBoard board,
        ScanPlan plan,
        PartLibrary library,
        CancellationToken cancellation
    )
    {
        var reach = new ScanReach(board.Circuit.Wiring, plan);
        var settings = new SettingSteps(board, plan, library, reach, cancellation);
        NextStep[] steps =
        [
            .. settings.Chains(),
            .. settings.QuietParts(),
            .. settings.PoweredRails(),
            .. new ModelSteps(board.Circuit.Wiring, plan, reach).All(),
            .. WireSteps.Plugs(plan),
            .. WireSteps.TestPoints(board, plan),
        ];
        return
        [
            .. steps
                .Where(step => step.Joints > 0 || step.Nets > 0)
                .OrderByDescending(step => step.Joints)
                .ThenBy(step => step.IsEstimate)
                .ThenByDescending(step => step.Nets),
        ];
    }
}
