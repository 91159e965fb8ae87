using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;

namespace ToolchainBridge.Probe.Access;

/// <summary>
/// The closed lines of a board's outline, which tell the board from the air beside it and in its slots.
/// </summary>
internal sealed class BoardEdge
{
    private const int Samples = 33;

    private readonly (Point From, Point To)[] _segments;

    /// <summary>
    /// Whether the pads lie inside an even number of lines, as where a panel's edge runs round those of its boards.
    /// </summary>
    private readonly bool _isInverted;

    public BoardEdge(IEnumerable<IReadOnlyList<Point>> outline, IReadOnlyList<Pad> pads)
    {
        _segments =
        [
            .. outline.Where(line => line.Count > 3 && line[0] == line[^1]).SelectMany(line => line.Zip(line.Skip(1))),
        ];

        // A castellated pad is neither inside nor outside, and on a small module most pads are castellated.
        var inner = pads.Where(pad => !pad.IsCastellated).OrderBy(pad => (pad.Position.X, pad.Position.Y)).ToList();
        var stride = 1 + (inner.Count / Samples);
        var samples = inner.Where((pad, index) => index % stride == 0 && !Cuts(pad)).ToList();
        _isInverted = 2 * samples.Count(pad => !IsInsideOddCount(pad.Position)) > samples.Count;
    }

    private BoardEdge((Point, Point)[] segments, bool isInverted)
    {
        _segments = segments;
        _isInverted = isInverted;
    }

    public bool IsKnown => _segments.Length > 0;

    /// <summary>
    /// With no outline, castellations show where the edge is: on the rectangle around the centres of the pads.
    /// </summary>
    public static BoardEdge Around(IReadOnlyList<Pad> pads)
    {
        var corners = Box.Around(pads.Select(pad => pad.Position)).Corners;
        return new BoardEdge([.. corners.Zip([.. corners.Skip(1), corners[0]])], isInverted: false);
    }

    /// <summary>Whether the edge runs through a pad's hole.</summary>
    public bool Cuts(Pad pad) => pad.Drill > 0 && DistanceTo(pad.Position) < pad.Drill / 2;

    /// <summary>
    /// The edge reduced to the lines that matter near a place, which makes repeated queries there quicker.
    /// </summary>
    public BoardEdge Near(Point place, double reach) =>
        new(
            Array.FindAll(_segments, line =>
                Math.Min(line.From.Y, line.To.Y) <= place.Y + reach
                && Math.Max(line.From.Y, line.To.Y) >= place.Y - reach
            ),
            _isInverted
        );

    /// <summary>How far a place lies inside the board; below zero when it is outside.</summary>
    public double DepthOf(Point place) =>
        IsInsideOddCount(place) != _isInverted ? DistanceTo(place) : -DistanceTo(place);

    private double DistanceTo(Point place)
    {
        var least = double.MaxValue;
        foreach (var (from, to) in _segments)
        {
            least = Math.Min(least, place.DistanceTo(from, to));
        }

        return least;
    }

    private bool IsInsideOddCount(Point place) =>
        int.IsOddInteger(_segments.Count(line => place.IsLeftOf(line.From, line.To)));
}
