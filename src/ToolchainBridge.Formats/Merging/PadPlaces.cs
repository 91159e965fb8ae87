using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>Finds the pads that two exports have in the same place.</summary>
internal static class PadPlaces
{
    /// <summary>
    /// The places at which another export may list a pad: its own, and the middle of its copper on either side.
    /// </summary>
    public static IEnumerable<Point> Centres(this Pad pad) =>
        new[] { pad.TopLand, pad.BottomLand }
            .OfType<PadLand>()
            .Select(land => land.Centre)
            .Prepend(pad.Position)
            .Distinct();

    /// <summary>
    /// Whether another export's pad is in this pad's place. For copper that is offset from its anchor, writers give the
    /// anchor or the middle, and one does not mirror the offset underneath. For an irregular pad they give the middle
    /// of a box around all of it.
    /// </summary>
    public static bool IsListedAs(this Pad pad, Pad listed)
    {
        var distance = pad.Position.DistanceTo(listed.Position);
        var own = Math.Min(pad.Width, pad.Height);
        var box = Math.Min(listed.Width, listed.Height);
        return pad.Centres()
                .Any(centre => Math.Abs(centre.DistanceTo(pad.Position) - distance) <= ExportDifferences.SamePlace)
            || (own > 0 && box > 2 * own && distance < box / 2);
    }

    public static void AddNear<T>(this PlaceIndex<T> index, T item, Point place) =>
        index.Add(item, new Bounds(place, place).Widened(ExportDifferences.SamePlace));
}
