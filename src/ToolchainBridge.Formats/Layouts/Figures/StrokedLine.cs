using System.Runtime.InteropServices;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>A line of two or more points, with round ends.</summary>
internal sealed class StrokedLine(List<Point> path, double width) : Figure
{
    public List<Point> Path => path;

    public double Width => width;

    public override Bounds Bounds => Bounds.Of(CollectionsMarshal.AsSpan(path)).Widened(width / 2);

    public override bool Contains(Point point) => Clearance(point) > 0;

    public override CentredLand LandAt(Point point) => new(2 * Clearance(point), 2 * Clearance(point), IsRound: true);

    private double Clearance(Point point) =>
        (width / 2) - path.Edges().Min(edge => point.DistanceTo(edge.Start, edge.End));
}
