using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.GCode;

/// <summary>A rectangle in the machine's frame, in millimetres.</summary>
internal sealed record TravelLimits
{
    public required double MinX { get; init; }

    public required double MinY { get; init; }

    public required double MaxX { get; init; }

    public required double MaxY { get; init; }

    public bool Contains(Point point) => point.X >= MinX && point.X <= MaxX && point.Y >= MinY && point.Y <= MaxY;
}
