using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// All places within a radius of a straight line: a piece of track, a round pad, or with no radius the edge of an area.
/// </summary>
internal readonly record struct CopperStroke(Point From, Point To, double Radius)
{
    /// <summary>The number of the shape that it is part of.</summary>
    public int Shape { get; init; }

    /// <summary>Whether the board may have less copper than this, as where the corners of a pad are rounded.</summary>
    public bool IsAssumed { get; init; }

    public double Length => From.DistanceTo(To);

    public Box Box =>
        new Box(
            new Point(Math.Min(From.X, To.X), Math.Min(From.Y, To.Y)),
            new Point(Math.Max(From.X, To.X), Math.Max(From.Y, To.Y))
        ).Grown(Radius);

    /// <param name="along">From 0 at the start to 1 at the end.</param>
    public Point At(double along) =>
        along >= 1 ? To : new(From.X + (along * (To.X - From.X)), From.Y + (along * (To.Y - From.Y)));

    public CopperStroke Part(double from, double to) => this with { From = At(from), To = At(to) };

    /// <summary>The point of the centre line that is nearest to a place.</summary>
    public Point NearestTo(Point place)
    {
        var (dx, dy) = (To.X - From.X, To.Y - From.Y);
        var along = ((place.X - From.X) * dx) + ((place.Y - From.Y) * dy);
        return along <= 0 ? From : At(along / ((dx * dx) + (dy * dy)));
    }

    /// <summary>The distance between the edges of two strokes; not above zero where they touch.</summary>
    public double GapTo(in CopperStroke other)
    {
        var fromOwnEnds = Math.Min(other.SquaredDistanceTo(From), other.SquaredDistanceTo(To));
        var fromOtherEnds = Math.Min(SquaredDistanceTo(other.From), SquaredDistanceTo(other.To));
        var crosses =
            Side(other.From) * Side(other.To) < 0 && other.Side(From) * other.Side(To) < 0 && Box.Meets(other.Box);
        return (crosses ? 0 : Math.Sqrt(Math.Min(fromOwnEnds, fromOtherEnds))) - Radius - other.Radius;
    }

    private double SquaredDistanceTo(Point place)
    {
        var nearest = NearestTo(place);
        return ((nearest.X - place.X) * (nearest.X - place.X)) + ((nearest.Y - place.Y) * (nearest.Y - place.Y));
    }

    /// <summary>Above zero to the left of the centre line, and below zero to its right.</summary>
    private double Side(Point place) => ((To.X - From.X) * (place.Y - From.Y)) - ((To.Y - From.Y) * (place.X - From.X));
}
