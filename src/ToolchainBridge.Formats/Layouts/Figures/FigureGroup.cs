using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>Features drawn one over the other, as in a symbol that the user made.</summary>
internal sealed class FigureGroup(List<Feature> members) : Figure
{
    /// <summary>Groups may hold groups, so a small file could stand for any number of shapes.</summary>
    public const int MostShapes = 100_000;

    public static FigureGroup Empty { get; } = new([]);

    public List<Feature> Members => members;

    public override Bounds Bounds { get; } =
        Bounds.Of([.. members.Select(member => member.Bounds).SelectMany(bounds => new[] { bounds.Low, bounds.High })]);

    public override long Count { get; } = 1 + members.Sum(member => member.Figure.Count);

    public override bool Contains(Point point) =>
        members.FindLast(member => member.Contains(point)) is { IsPositive: true };

    public override CentredLand LandAt(Point point) =>
        members
            .Where(member => member.IsPositive && member.Contains(point))
            .Select(member => member.LandAt(point))
            .MaxBy(land => land.Narrowest);
}
