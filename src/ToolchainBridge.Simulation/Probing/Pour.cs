using ToolchainBridge.Boards;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// One island of a zone, with its edges sorted into bands of a millimetre, since it may have tens of thousands.
/// </summary>
internal sealed class Pour
{
    private readonly int _layer;
    private readonly ILookup<int, (Point From, Point To)> _edgesIn;

    public Pour(Zone zone)
    {
        _layer = zone.Layer;
        Area = Math.Max(0, AreaOf(zone.Outline) - zone.Holes.Sum(AreaOf));
        _edgesIn = zone
            .Holes.Prepend(zone.Outline)
            .SelectMany(Edges)
            .SelectMany(edge => Bands(edge.From.Y, edge.To.Y, margin: 0), (edge, band) => (Edge: edge, Band: band))
            .ToLookup(entry => entry.Band, entry => entry.Edge);
    }

    public double Area { get; }

    public bool Touches(Piece piece) =>
        piece.IsOn(_layer)
        && (
            Contains(piece.From)
            || Bands(piece.From.Y, piece.To.Y, piece.Radius)
                .SelectMany(band => _edgesIn[band])
                .Where(edge =>
                    Math.Max(edge.From.X, edge.To.X) >= piece.Left && Math.Min(edge.From.X, edge.To.X) <= piece.Right
                )
                .Any(edge => piece.DistanceTo(edge.From, edge.To) <= piece.Radius)
        );

    private static IEnumerable<(Point From, Point To)> Edges(IReadOnlyList<Point> corners) =>
        corners.Select((corner, index) => (corner, corners[(index + 1) % corners.Count]));

    private static double AreaOf(IReadOnlyList<Point> corners) =>
        Math.Abs(Edges(corners).Sum(edge => (edge.From.X * edge.To.Y) - (edge.To.X * edge.From.Y))) / 2;

    private static IEnumerable<int> Bands(double oneY, double otherY, double margin)
    {
        var lowest = (int)Math.Floor(Math.Min(oneY, otherY) - margin);
        return Enumerable.Range(lowest, (int)Math.Floor(Math.Max(oneY, otherY) + margin) - lowest + 1);
    }

    /// <summary>A ray to the right from a point inside crosses the edges an odd number of times.</summary>
    private bool Contains(Point point) =>
        int.IsOddInteger(
            _edgesIn[(int)Math.Floor(point.Y)]
                .Count(edge =>
                    (edge.From.Y > point.Y) != (edge.To.Y > point.Y)
                    && point.X
                        < edge.From.X
                            + ((edge.To.X - edge.From.X) * (point.Y - edge.From.Y) / (edge.To.Y - edge.From.Y))
                )
        );
}
