using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>A place on one side of the board.</summary>
internal sealed record Spot(Point Position, Sides Side)
{
    public string SideName => Side == Sides.Bottom ? "bottom" : "top";

    /// <summary>
    /// The same place on KiCad's page, where y runs down. With no KiCad board, the page starts at the drill and place
    /// origin.
    /// </summary>
    public Point OnPage(Point? origin) => new((origin?.X ?? 0) + Position.X, (origin?.Y ?? 0) - Position.Y);
}
