using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Flattens curves, with only such arithmetic as gives the same bits on every system.</summary>
internal static class Curves
{
    /// <summary>How far a chord may stray from its arc, in millimetres.</summary>
    private const double Tolerance = 0.02;

    private const int MostHalvings = 6;
    private const int BezierSteps = 16;
    private const int EllipseSteps = 64;

    /// <summary>The arc from a point about a centre, clockwise on the page.</summary>
    public static List<Point> Around(Point centre, Point from, double degrees)
    {
        var spoke = new Point(from.X - centre.X, from.Y - centre.Y);
        var sweep = Math.Clamp(degrees, -360, 360);
        List<Point> points = [from];
        for (var quarter = 1; quarter <= 4; quarter++)
        {
            var next = new Placement(centre, -sweep * quarter / 4).Apply(spoke);
            Halve(points, next, centre, Math.Sign(sweep) * centre.DistanceTo(from), MostHalvings);
        }

        return points;
    }

    /// <summary>The arc through three points.</summary>
    public static List<Point> Through(Point start, Point mid, Point end)
    {
        var ax = mid.X - start.X;
        var ay = mid.Y - start.Y;
        var bx = end.X - start.X;
        var by = end.Y - start.Y;
        var turn = 2 * ((ax * by) - (ay * bx));
        if (Math.Abs(turn) < 1e-9)
        {
            return start == end ? Around(new Point(start.X + (ax / 2), start.Y + (ay / 2)), start, 360) : [start, end];
        }

        var a2 = (ax * ax) + (ay * ay);
        var b2 = (bx * bx) + (by * by);
        var centre = new Point(start.X + (((by * a2) - (ay * b2)) / turn), start.Y + (((ax * b2) - (bx * a2)) / turn));
        var radius = Math.Sign(turn) * centre.DistanceTo(start);
        List<Point> points = [start];
        Halve(points, mid, centre, radius, MostHalvings);
        Halve(points, end, centre, radius, MostHalvings);
        return points;
    }

    /// <summary>
    /// An ellipse between two values of its parameter. All the angles are degrees, clockwise on the page.
    /// </summary>
    public static List<Point> Ellipse(Point centre, Point radii, double rotation, double from, double to)
    {
        var frame = new Placement(centre, -rotation);
        var sweep = to > from ? to - from : to - from + 360;
        return
        [
            .. Enumerable
                .Range(0, EllipseSteps + 1)
                .Select(step => double.SinCosPi((from + (sweep * step / EllipseSteps)) / 180))
                .Select(angle => frame.Apply(new Point(radii.X * angle.CosPi, radii.Y * angle.SinPi))),
        ];
    }

    /// <summary>The cubic curve of four control points.</summary>
    public static List<Point> Bezier(List<Point> p) =>
        [
            .. Enumerable
                .Range(0, BezierSteps + 1)
                .Select(step =>
                {
                    var t = (double)step / BezierSteps;
                    var a = (1 - t) * (1 - t) * (1 - t);
                    var b = 3 * (1 - t) * (1 - t) * t;
                    var c = 3 * (1 - t) * t * t;
                    var d = t * t * t;
                    return new Point(
                        (a * p[0].X) + (b * p[1].X) + (c * p[2].X) + (d * p[3].X),
                        (a * p[0].Y) + (b * p[1].Y) + (c * p[2].Y) + (d * p[3].Y)
                    );
                }),
        ];

    /// <summary>Extends a polyline along a circle. The sign of the radius says which way the arc turns.</summary>
    private static void Halve(List<Point> points, Point to, Point centre, double radius, int halvings)
    {
        var from = points[^1];
        var chord = from.DistanceTo(to);
        if (halvings > 0 && chord > Tolerance)
        {
            var middle = new Point(
                centre.X + (radius * (to.Y - from.Y) / chord),
                centre.Y - (radius * (to.X - from.X) / chord)
            );
            if (middle.DistanceTo(new Point((from.X + to.X) / 2, (from.Y + to.Y) / 2)) > Tolerance)
            {
                Halve(points, middle, centre, radius, halvings - 1);
                Halve(points, to, centre, radius, halvings - 1);
                return;
            }
        }

        points.Add(to);
    }
}
