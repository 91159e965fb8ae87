using ToolchainBridge.Boards;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// A pad, a via or a short length of track: the copper within a radius of a line, on a range of layers.
/// </summary>
/// <param name="Area">In square millimetres, on all its layers together.</param>
internal sealed record Piece(Point From, Point To, double Radius, int FirstLayer, int LastLayer, double Area)
{
    /// <summary>A track is split into pieces no longer than this, so that it can be cut anywhere.</summary>
    private const double LongestTrack = 1;

    /// <summary>The size of a pad whose export gives none, beyond its hole.</summary>
    private const double UnknownWidth = 0.5;

    /// <summary>The board's pad or via that it is; null for a track.</summary>
    public Pad? Pad { get; init; }

    public bool IsTrack { get; init; }

    /// <summary>
    /// Whether it is a made-up track between pads that the export's copper does not join. It lies beside nothing.
    /// </summary>
    public bool IsImplied { get; init; }

    public Point Middle => new((From.X + To.X) / 2, (From.Y + To.Y) / 2);

    public double Left => Math.Min(From.X, To.X) - Radius;

    public double Right => Math.Max(From.X, To.X) + Radius;

    public static Piece Of(Pad pad, int layers)
    {
        var width = pad.Width > 0 ? pad.Width : pad.Drill + UnknownWidth;
        var height = pad.Height > 0 ? pad.Height : width;
        var narrow = Math.Min(width, height);
        var reach = Math.Abs(width - height) / 2;
        var (sin, cos) = double.SinCosPi((pad.Rotation + (width >= height ? 0 : 90)) / 180);
        var sides = pad.Copper | pad.Access;
        var (first, last) = (pad.Kind, sides) switch
        {
            (PadKind.Surface, Sides.Top) => (0, 0),
            (PadKind.Surface, Sides.Bottom) => (layers - 1, layers - 1),
            _ => (0, layers - 1),
        };
        var corners = pad.IsRound ? (narrow * narrow) - Disc(narrow) : 0;
        var face = Math.Max(0, (width * height) - corners - Disc(pad.Drill));

        // A rectangle's corners stand out beyond its rounded shape, and a track may end in one.
        var radius = pad.IsRound ? narrow / 2 : narrow / Math.Sqrt(2);
        var (x, y) = pad.Position;
        var from = new Point(x - (reach * cos), y - (reach * sin));
        var to = new Point(x + (reach * cos), y + (reach * sin));
        return new Piece(from, to, radius, first, last, face * (sides == Sides.Both ? 2 : 1)) { Pad = pad };
    }

    /// <summary>The via's rings are counted with its pad, and here only the layers that it joins.</summary>
    public static Piece Of(Via via) =>
        new(via.Position, via.Position, via.Diameter / 2, via.FirstLayer, via.LastLayer, Area: 0);

    public static IEnumerable<Piece> Of(Track track) =>
        track.Path.Zip(track.Path.Skip(1)).SelectMany(line => Along(line.First, line.Second, track.Width, track.Layer));

    public static IEnumerable<Piece> Along(Point from, Point to, double width, int layer)
    {
        var length = from.DistanceTo(to);
        var count = Math.Max(1, (int)Math.Ceiling(length / LongestTrack));
        Point At(int step) => new(from.X + ((to.X - from.X) * step / count), from.Y + ((to.Y - from.Y) * step / count));
        return Enumerable
            .Range(0, count)
            .Select(step => new Piece(At(step), At(step + 1), width / 2, layer, layer, width * length / count)
            {
                IsTrack = true,
            });
    }

    public bool IsOn(int layer) => FirstLayer <= layer && layer <= LastLayer;

    public bool Touches(Piece other) =>
        FirstLayer <= other.LastLayer
        && other.FirstLayer <= LastLayer
        && DistanceTo(other.From, other.To) <= Radius + other.Radius;

    /// <summary>From its centre line to another line.</summary>
    public double DistanceTo(Point from, Point to)
    {
        var crosses = Turn(From, To, from) * Turn(From, To, to) < 0 && Turn(from, to, From) * Turn(from, to, To) < 0;
        var ownEnds = Math.Min(From.DistanceTo(from, to), To.DistanceTo(from, to));
        return crosses ? 0 : Math.Min(ownEnds, Math.Min(from.DistanceTo(From, To), to.DistanceTo(From, To)));
    }

    private static double Turn(Point from, Point to, Point point) =>
        ((to.X - from.X) * (point.Y - from.Y)) - ((to.Y - from.Y) * (point.X - from.X));

    private static double Disc(double diameter) => Math.PI * diameter * diameter / 4;
}
