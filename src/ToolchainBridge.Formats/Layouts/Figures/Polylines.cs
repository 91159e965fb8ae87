using ToolchainBridge.Boards;
using ToolchainBridge.Formats.KiCad.Boards;

namespace ToolchainBridge.Formats.Layouts.Figures;

internal static class Polylines
{
    /// <summary>Extends a polyline along an arc. One that ends where it starts is a whole circle.</summary>
    public static void AddArc(this List<Point> points, Point to, Point centre, bool isClockwise)
    {
        var from = points[^1];
        var chord = from.DistanceTo(to);
        if (chord < 1e-6)
        {
            points.AddRange(Curves.Around(centre, from, isClockwise ? -360 : 360).Skip(1));
            return;
        }

        // The middle of a counter-clockwise arc lies to the right of its chord, however long the arc is.
        var reach = (isClockwise ? -1 : 1) * centre.DistanceTo(from) / chord;
        var middle = new Point(centre.X + (reach * (to.Y - from.Y)), centre.Y - (reach * (to.X - from.X)));
        points.AddRange(Curves.Through(from, middle, to).Skip(1));
    }

    /// <summary>The ring as a polyline that ends with its first point.</summary>
    public static List<Point> Closed(this List<Point> ring) =>
        ring.Count == 0 || ring[0] == ring[^1] ? ring : [.. ring, ring[0]];

    public static IEnumerable<(Point Start, Point End)> Edges(this List<Point> path) => path.Zip(path.Skip(1));
}
