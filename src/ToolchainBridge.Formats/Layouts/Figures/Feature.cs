using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>A figure in its place on a layer or in a group.</summary>
/// <param name="IsPositive">False when it erases what was drawn before it.</param>
internal sealed record Feature(Figure Figure, Transform Place, bool IsPositive = true)
{
    public Bounds Bounds => Place.Apply(Figure.Bounds);

    public bool Contains(Point point) => Figure.Contains(Place.Undo(point));

    public CentredLand LandAt(Point point) => Place.Apply(Figure.LandAt(Place.Undo(point)));

    /// <summary>The size of the whole figure, wherever its copper lies.</summary>
    public CentredLand Extent() =>
        Place.Apply(new CentredLand(Figure.Bounds.Width, Figure.Bounds.Height, IsRound: true));
}
