using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Geometry;

/// <summary>The test behind the even-odd rule.</summary>
public static class Rays
{
    /// <summary>
    /// Whether a ray from a place to the right crosses a line. An end counts for only one of two lines that meet there.
    /// </summary>
    public static bool IsLeftOf(this Point place, Point from, Point to) =>
        (from.Y > place.Y) != (to.Y > place.Y)
        && place.X < from.X + ((place.Y - from.Y) * (to.X - from.X) / (to.Y - from.Y));
}
