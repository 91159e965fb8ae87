using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>
/// The stops on one side. The route starts and ends at <see cref="ProbeMachine.Home"/>; on a machine with no home it
/// ends back at its first stop, ready for the next board.
/// </summary>
/// <param name="Side">Either <see cref="Sides.Top"/> or <see cref="Sides.Bottom"/>.</param>
/// <param name="Stops">The stops in visiting order; never empty. Home is not among them.</param>
/// <param name="Cost">Its length and time.</param>
public sealed record ProbeRoute(Sides Side, IReadOnlyList<ProbeStop> Stops, RouteCost Cost)
{
    /// <summary>The machine's home in the board's frame, for drawing; null when it has none.</summary>
    public Point? HomeOnBoard { get; init; }

    /// <summary>
    /// The same job by Pendurkar's improved insertion and improved shuffle; null with over 20,000 choices of pad.
    /// </summary>
    public RouteCost? Dissertation { get; init; }
}
