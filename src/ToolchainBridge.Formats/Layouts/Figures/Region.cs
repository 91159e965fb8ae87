using System.Runtime.InteropServices;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>One filled polygon, with its holes.</summary>
internal sealed class Region(List<Point> outline) : Figure
{
    /// <summary>How far a flattened arc may cut into a land, in millimetres.</summary>
    private const double Flattening = 0.025;

    public List<Point> Outline => outline;

    public List<List<Point>> Holes { get; } = [];

    public override Bounds Bounds => Bounds.Of(CollectionsMarshal.AsSpan(outline));

    public static Region Ring(RoundedRectangle outer, RoundedRectangle inner) =>
        new(outer.Outline()) { Holes = { inner.Outline() } };

    public static Region Diamond(double width, double height) =>
        new([new(width / 2, 0), new(0, height / 2), new(-width / 2, 0), new(0, -height / 2)]);

    public static Region Triangle(double width, double height) =>
        new([new(-width / 2, -height / 2), new(width / 2, -height / 2), new(0, height / 2)]);

    /// <summary>
    /// Gives a hole outside its island to the smallest one around it. Altium lists islands before their holes.
    /// </summary>
    public static void MoveStrayHoles(List<Region> islands)
    {
        if (islands.Count < 2 || islands.TrueForAll(island => island.Holes.Count == 0))
        {
            return;
        }

        var smallestFirst = islands
            .Select(island => (Island: island, island.Bounds))
            .OrderBy(each => each.Bounds.Diagonal)
            .ToList();
        Region? Around(Point place) =>
            smallestFirst.Find(each => each.Bounds.Contains(place) && Encloses(each.Island.Outline, place)).Island;
        var holes = islands
            .SelectMany(
                island => island.Holes,
                (island, hole) =>
                    (Hole: hole, Owner: Encloses(island.Outline, hole[0]) ? island : Around(hole[0]) ?? island)
            )
            .ToList();
        islands.ForEach(island => island.Holes.Clear());
        holes.ForEach(each => each.Owner.Holes.Add(each.Hole));
    }

    /// <summary>The outline and the edge of each hole, as closed polylines.</summary>
    public IEnumerable<List<Point>> Rings() =>
        Holes.Prepend(outline).Where(ring => ring.Count > 0).Select(ring => ring.Closed());

    public override bool Contains(Point point) =>
        Encloses(outline, point) && !Holes.Exists(hole => Encloses(hole, point));

    /// <summary>
    /// The rectangle that reaches the edge along both axes if it fits, else that oval, else the largest circle.
    /// </summary>
    public override CentredLand LandAt(Point point)
    {
        var edges = Rings()
            .SelectMany(ring => ring.ConvertAll(corner => new Point(corner.X - point.X, corner.Y - point.Y)).Edges())
            .ToList();
        var across = edges.Min(edge => ReachAlongX(edge.Start, edge.End));
        var up = edges.Min(edge =>
            ReachAlongX(new Point(edge.Start.Y, edge.Start.X), new Point(edge.End.Y, edge.End.X))
        );
        var radius = Math.Min(across, up);
        var first = new Point(radius - across, radius - up);
        var last = new Point(across - radius, up - radius);
        var ovalFits = edges.TrueForAll(edge =>
            Math.Min(first.DistanceTo(edge.Start, edge.End), last.DistanceTo(edge.Start, edge.End))
                > radius - Flattening
            && edge.Start.DistanceTo(first, last) > radius - Flattening
        );
        if (ovalFits)
        {
            var cutsCorner = edges.Exists(edge =>
                Math.Abs(edge.Start.X) < across - 1e-3 && Math.Abs(edge.Start.Y) < up - 1e-3
            );
            return new CentredLand(2 * across, 2 * up, cutsCorner);
        }

        var diameter = 2 * edges.Min(edge => default(Point).DistanceTo(edge.Start, edge.End));
        return new CentredLand(diameter, diameter, IsRound: true);
    }

    /// <summary>How far from the origin an edge crosses the x axis.</summary>
    private static double ReachAlongX(Point start, Point end) =>
        start.Y > 0 == end.Y > 0
            ? Limits.Millimetres
            : Math.Abs(start.X - (start.Y * (end.X - start.X) / (end.Y - start.Y)));

    private static bool Encloses(List<Point> ring, Point point)
    {
        var isInside = false;
        for (var i = 0; i < ring.Count; i++)
        {
            var (a, b) = (ring[i], ring[(i + 1) % ring.Count]);
            isInside ^= a.Y > point.Y != b.Y > point.Y && point.X < a.X + ((point.Y - a.Y) * (b.X - a.X) / (b.Y - a.Y));
        }

        return isInside;
    }
}
