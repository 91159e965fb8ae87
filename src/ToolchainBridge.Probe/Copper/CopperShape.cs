using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// One piece of copper: a pad or via with all its layers, an island of a zone, or a track as far as the next pad.
/// </summary>
/// <param name="Net">Its place in <see cref="CopperShapes.Nets"/>, or <see cref="NoNet"/>.</param>
/// <param name="Pad">Null for a track, a zone, or a via that the board does not list among its pads.</param>
/// <param name="Length">Of a track, in millimetres.</param>
internal readonly record struct CopperShape(int Net, Pad? Pad = null, double Length = 0)
{
    public const int NoNet = -1;
}
