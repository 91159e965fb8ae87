using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>Gathers the tracks, vias and zones of a layout.</summary>
internal sealed class CopperDrawing(IReadOnlyList<StackupLayer> layers)
{
    private readonly List<Track> _tracks = [];
    private readonly List<Via> _vias = [];
    private readonly List<Zone> _zones = [];
    private readonly HashSet<int> _erasedLayers = [];

    public void Add(Via via) => _vias.Add(via);

    public void Draw(int layer, Feature feature, string? net) => Draw(layer, feature, Transform.None, net);

    public List<string> NegativeLayers() =>
        [
            .. layers
                .Where((layer, index) => layer.IsNegative || _erasedLayers.Contains(index))
                .Select(layer => layer.Name),
        ];

    public BoardCopper ToBoardCopper() =>
        new()
        {
            Layers = [.. layers.Select(layer => layer.Name)],
            Tracks = _tracks,
            Vias = _vias,
            Zones = _zones,
        };

    private static List<Point> Placed(List<Point> points, Transform place) =>
        place == Transform.None ? points : points.ConvertAll(place.Apply);

    private static List<List<Point>> Placed(List<List<Point>> rings, Transform place) =>
        rings.ConvertAll(ring => Placed(ring, place));

    private void Draw(int layer, Feature feature, Transform outer, string? net)
    {
        var place = outer.After(feature.Place);

        switch (feature.Figure)
        {
            case var _ when !feature.IsPositive:
                _erasedLayers.Add(layer);
                break;
            case StrokedLine { Width: > 0 } stroke:
                _tracks.Add(
                    new Track(net, layer, Math.Round(stroke.Width * place.Scale, 6), Placed(stroke.Path, place))
                );
                break;
            case Region { Outline.Count: > 2 } region:
                _zones.Add(new Zone(net, layer, Placed(region.Outline, place), Placed(region.Holes, place)));
                break;
            case RoundedRectangle { Bounds.Width: > 0 } box:
                _zones.Add(new Zone(net, layer, Placed(box.Outline(), place), []));
                break;
            case FigureGroup group:
                foreach (var member in group.Members)
                {
                    Draw(layer, member, place, net);
                }

                break;
        }
    }
}
