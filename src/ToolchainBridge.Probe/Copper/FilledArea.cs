using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>The inside of a zone or of a rectangular pad, by the even-odd rule.</summary>
/// <param name="rings">The corners of its outer edge, and then those of each hole.</param>
internal sealed class FilledArea(IReadOnlyList<IReadOnlyList<Point>> rings)
{
    /// <summary>
    /// In millimetres. A large area keeps its edges in horizontal bands, so that a place is tested against few of them.
    /// </summary>
    private const double BandHeight = 0.5;

    private const int FewestEdgesForABand = 16;
    private const double LargestDrawnShape = 10;

    public Box Box { get; } = Box.Around(rings[0]);

    /// <inheritdoc cref="CopperStroke.Shape"/>
    public int Shape { get; init; }

    /// <inheritdoc cref="CopperStroke.IsAssumed"/>
    public bool IsAssumed { get; init; }

    public IEnumerable<(Point From, Point To)> Edges =>
        rings.SelectMany(ring => ring.Select((corner, index) => (corner, ring[(index + 1) % ring.Count])));

    private List<(Point From, Point To)>[] Bands => field ??= SortIntoBands();

    /// <summary>
    /// Whether a zone is too large to be a drawn shape, such as a net tie, a teardrop or a part of a pad.
    /// </summary>
    public static bool IsPour(Zone zone)
    {
        var box = Box.Around(zone.Outline);
        return Math.Max(box.Width, box.Height) > LargestDrawnShape;
    }

    public bool Contains(Point place)
    {
        if (!Box.Contains(place))
        {
            return false;
        }

        var isInside = false;
        foreach (var (from, to) in Bands[BandOf(place.Y, Bands.Length)])
        {
            isInside ^= place.IsLeftOf(from, to);
        }

        return isInside;
    }

    private int BandOf(double y, int bands) => Math.Clamp((int)((y - Box.Low.Y) / Box.Height * bands), 0, bands - 1);

    private List<(Point, Point)>[] SortIntoBands()
    {
        var count = 1 + (int)Math.Min(Box.Height / BandHeight, rings.Sum(ring => ring.Count) / FewestEdgesForABand);
        var bands = Enumerable.Range(0, count).Select(_ => new List<(Point, Point)>()).ToArray();
        foreach (var (from, to) in Edges)
        {
            for (
                var band = BandOf(Math.Min(from.Y, to.Y), count);
                band <= BandOf(Math.Max(from.Y, to.Y), count);
                band++
            )
            {
                bands[band].Add((from, to));
            }
        }

        return bands;
    }
}
