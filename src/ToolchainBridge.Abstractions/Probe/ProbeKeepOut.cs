using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>A rectangle in the board's frame in which no pad is touched.</summary>
/// <param name="Sides">The sides on which it applies.</param>
/// <param name="From">Its lower left corner.</param>
/// <param name="To">Its upper right corner.</param>
public sealed record ProbeKeepOut(Sides Sides, Point From, Point To)
{
    /// <summary>Whether it bars a place on one side. Its edges count as inside.</summary>
    public bool Bars(Point place, Sides side) =>
        Sides.HasFlag(side) && place.X >= From.X && place.X <= To.X && place.Y >= From.Y && place.Y <= To.Y;
}
