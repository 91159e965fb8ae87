using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>The copper of a pad or via on one layer: a rectangle or an oval, at any angle.</summary>
internal readonly struct RotatedLand
{
    /// <summary>The x axis runs along the land's longer side.</summary>
    private readonly PadAxes _axes;
    private readonly double _halfLength;
    private readonly double _halfWidth;

    public RotatedLand(PadLand land, double degrees)
    {
        var axes = PadAxes.Of(land.Centre, degrees);
        _axes = land.Width >= land.Height ? axes : axes.QuarterTurned;
        _halfLength = Math.Max(land.Width, land.Height) / 2;
        _halfWidth = Math.Min(land.Width, land.Height) / 2;
        IsRound = land.IsRound;
    }

    public bool IsRound { get; }

    /// <summary>The largest oval in it, which is copper however its corners are rounded.</summary>
    public CopperStroke Core => new(_axes.ToBoard(-Focus, 0), _axes.ToBoard(Focus, 0), _halfWidth);

    public IReadOnlyList<Point> Corners =>
        [
            _axes.ToBoard(-_halfLength, -_halfWidth),
            _axes.ToBoard(_halfLength, -_halfWidth),
            _axes.ToBoard(_halfLength, _halfWidth),
            _axes.ToBoard(-_halfLength, _halfWidth),
        ];

    public Box Box => IsRound ? Core.Box : Box.Around(Corners);

    /// <summary>The distance from the centre of an oval to the centre of each of its round ends.</summary>
    private double Focus => _halfLength - _halfWidth;

    /// <summary>
    /// The stretch of a stroke's centre line that lies on it, within 0 to 1; null when there is none.
    /// </summary>
    public (double From, double To)? Crossing(CopperStroke stroke)
    {
        var start = _axes.ToLocal(stroke.From);
        var end = _axes.ToLocal(stroke.To);
        var step = new Point(end.X - start.X, end.Y - start.Y);
        var along = Between(start.X, step.X, IsRound ? Focus : _halfLength);
        var across = Between(start.Y, step.Y, _halfWidth);
        var stretch = (From: Math.Max(along.From, across.From), To: Math.Min(along.To, across.To));
        if (IsRound)
        {
            // An oval is a rectangle and two circles. It is convex, so the line is on it from the first of them to the
            // last.
            stretch = Hull(stretch, InCircle(start with { X = start.X - Focus }, step, _halfWidth));
            stretch = Hull(stretch, InCircle(start with { X = start.X + Focus }, step, _halfWidth));
        }

        var from = Math.Max(stretch.From, 0);
        var to = Math.Min(stretch.To, 1);
        return from < to ? (from, to) : null;
    }

    /// <summary>
    /// The range of t in which start + t * step is within a limit of zero. It is empty if it ends before it starts.
    /// </summary>
    private static (double From, double To) Between(double start, double step, double limit)
    {
        if (step == 0)
        {
            return Math.Abs(start) <= limit ? (0, 1) : (1, 0);
        }

        var one = (-limit - start) / step;
        var other = (limit - start) / step;
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private static (double From, double To) InCircle(Point start, Point step, double radius)
    {
        var squaredStep = (step.X * step.X) + (step.Y * step.Y);
        var outside = (start.X * start.X) + (start.Y * start.Y) - (radius * radius);
        if (squaredStep == 0)
        {
            return outside <= 0 ? (0, 1) : (1, 0);
        }

        var middle = -((start.X * step.X) + (start.Y * step.Y)) / squaredStep;
        var squaredHalf = (middle * middle) - (outside / squaredStep);
        return squaredHalf < 0 ? (1, 0) : (middle - Math.Sqrt(squaredHalf), middle + Math.Sqrt(squaredHalf));
    }

    private static (double From, double To) Hull((double From, double To) one, (double From, double To) other) =>
        one.From > one.To ? other
        : other.From > other.To ? one
        : (Math.Min(one.From, other.From), Math.Max(one.To, other.To));
}
