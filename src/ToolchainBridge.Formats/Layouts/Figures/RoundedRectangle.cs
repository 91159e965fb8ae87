using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>A centred rectangle whose corners may be rounded, as far as to make it an oval or a circle.</summary>
internal sealed class RoundedRectangle(double width, double height, double cornerRadius = 0) : Figure
{
    private readonly double _radius = Math.Max(0, Math.Min(cornerRadius, Math.Min(width, height) / 2));

    public override Bounds Bounds => new(new Point(-width / 2, -height / 2), new Point(width / 2, height / 2));

    public static RoundedRectangle Oval(double width, double height) => new(width, height, double.MaxValue);

    public static RoundedRectangle Circle(double diameter) => Oval(diameter, diameter);

    public RoundedRectangle Resized(double by) =>
        new(Math.Max(0, width + by), Math.Max(0, height + by), _radius > 0 ? _radius + (by / 2) : 0);

    public override bool Contains(Point point)
    {
        var x = Math.Max(0, Math.Abs(point.X) - (width / 2) + _radius);
        var y = Math.Max(0, Math.Abs(point.Y) - (height / 2) + _radius);
        return width > 0 && height > 0 && (x * x) + (y * y) <= _radius * _radius;
    }

    public override CentredLand LandAt(Point point)
    {
        // Tools round a pin's position and its pad's separately, so a tiny difference is not an offset.
        const double Rounding = 0.002;
        static double Less(double size, double offset) =>
            Math.Abs(offset) < Rounding ? size : size - (2 * Math.Abs(offset));
        return new CentredLand(
            Less(width, point.X),
            Less(height, point.Y),
            IsRound: _radius >= 0.49 * Math.Min(width, height)
        );
    }

    /// <summary>The corners of its edge, counter-clockwise.</summary>
    public List<Point> Outline()
    {
        var x = (width / 2) - _radius;
        var y = (height / 2) - _radius;
        Point[] centres = [new(x, y), new(-x, y), new(-x, -y), new(x, -y)];
        List<Point> outline = [];
        for (var corner = 0; corner < centres.Length; corner++)
        {
            var turned = new Transform(centres[corner], 90 * corner);
            outline.Add(turned.Apply(new Point(_radius, 0)));
            if (_radius > 0)
            {
                outline.AddArc(turned.Apply(new Point(0, _radius)), centres[corner], isClockwise: false);
            }
        }

        return outline;
    }
}
