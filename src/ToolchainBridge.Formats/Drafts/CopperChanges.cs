using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>Keeps a board's copper in step when its nets are renamed or it is put on a panel.</summary>
internal static class CopperChanges
{
    public static BoardCopper Renamed(this BoardCopper copper, Func<string?, string?> net) =>
        new()
        {
            Layers = copper.Layers,
            Tracks = [.. copper.Tracks.Select(track => track with { Net = net(track.Net) })],
            Vias = [.. copper.Vias.Select(via => via with { Net = net(via.Net) })],
            Zones = [.. copper.Zones.Select(zone => zone with { Net = net(zone.Net) })],
        };

    /// <param name="isKept">Is given each item's net, and one place on it.</param>
    public static BoardCopper Where(this BoardCopper copper, Func<string?, Point, bool> isKept) =>
        new()
        {
            Layers = copper.Layers,
            Tracks = [.. copper.Tracks.Where(track => isKept(track.Net, track.Path[0]))],
            Vias = [.. copper.Vias.Where(via => isKept(via.Net, via.Position))],
            Zones = [.. copper.Zones.Where(zone => isKept(zone.Net, zone.Outline[0]))],
        };

    public static BoardCopper Placed(this BoardCopper copper, BoardCopy copy)
    {
        int Layer(int layer) => copy.IsFlipped ? copper.Layers.Count - 1 - layer : layer;
        List<Point> Line(IReadOnlyList<Point> points) => [.. points.Select(copy.Place)];
        Via PlaceVia(Via via) =>
            via with
            {
                Position = copy.Place(via.Position),
                FirstLayer = Math.Min(Layer(via.FirstLayer), Layer(via.LastLayer)),
                LastLayer = Math.Max(Layer(via.FirstLayer), Layer(via.LastLayer)),
            };
        return new BoardCopper
        {
            Layers = copper.Layers,
            Tracks =
            [
                .. copper.Tracks.Select(track => track with { Layer = Layer(track.Layer), Path = Line(track.Path) }),
            ],
            Vias = [.. copper.Vias.Select(PlaceVia)],
            Zones =
            [
                .. copper.Zones.Select(zone => new Zone(
                    zone.Net,
                    Layer(zone.Layer),
                    Line(zone.Outline),
                    [.. zone.Holes.Select(Line)]
                )),
            ],
        };
    }

    /// <summary>All the pieces as one, on the layers of that which has most; null when there are none.</summary>
    public static BoardCopper? Join(IReadOnlyList<BoardCopper> pieces) =>
        pieces.Count == 0
            ? null
            : new BoardCopper
            {
                Layers = pieces.MaxBy(piece => piece.Layers.Count)!.Layers,
                Tracks = [.. pieces.SelectMany(piece => piece.Tracks)],
                Vias = [.. pieces.SelectMany(piece => piece.Vias)],
                Zones = [.. pieces.SelectMany(piece => piece.Zones)],
            };
}
