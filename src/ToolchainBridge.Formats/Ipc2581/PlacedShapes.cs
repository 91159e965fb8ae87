using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// What pads, pins, slots and drawn features hold alike: a transform, places, a shape, and perhaps the pin that it is
/// of.
/// </summary>
/// <param name="Features">The shape at each of its places.</param>
internal sealed record PlacedShapes(List<Feature> Features, (string Part, string Number)? Pin)
{
    public static PlacedShapes Read(XmlCursor xml, FigureReader shapes, bool isPositive = true)
    {
        var turn = Transform.None;
        List<Point> places = [];
        List<Figure> figures = [];
        (string, string)? pin = null;
        foreach (var child in xml.Children())
        {
            switch (child)
            {
                case "Xform":
                    turn = shapes.ReadTransform();
                    break;
                case "Location":
                    places.Add(xml.Point());
                    break;
                case "PinRef":
                    pin = xml["componentRef"] is { } part ? (part, xml.Text("pin")) : null;
                    break;
                case var _ when shapes.Read(child) is { } make:
                    figures.Add(make());
                    break;
            }
        }

        var figure = figures is [var only]
            ? only
            : new FigureGroup(figures.ConvertAll(one => new Feature(one, Transform.None)));
        places = places.Count > 0 ? places : [default];
        return new PlacedShapes(
            places.ConvertAll(place => new Feature(figure, new Transform(place).After(turn), isPositive)),
            pin
        );
    }
}
