using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// A board's copper as numbered shapes, and where they touch. With no tracks in the export, it has two layers of pads.
/// </summary>
internal sealed class CopperShapes
{
    public CopperShapes(Board board, CancellationToken cancellation)
    {
        var copper = board.Copper ?? new BoardCopper { Layers = ["top", "bottom"] };
        var borders = new ZoneBorders(copper);
        var pads = board.Pads.ToLookup(pad => pad.Net);
        var vias = copper.Vias.ToLookup(via => via.Net);
        var tracks = borders.OtherTracks.ToLookup(track => track.Net);
        var zones = copper.Zones.Where(zone => zone.Outline.Count > 0).ToLookup(zone => zone.Net);
        HasTracks = tracks.Any(net => net.Key is not null) || zones.Any(net => net.Key is not null);

        // A stroke is compared only with those after it, so the nets with the most edges come last. Names play no part
        // in the order.
        Nets =
        [
            .. pads.Select(net => net.Key)
                .Union(vias.Select(net => net.Key))
                .Union(tracks.Select(net => net.Key))
                .Union(zones.Select(net => net.Key))
                .OfType<string>()
                .OrderBy(net => zones[net].Sum(zone => zone.Outline.Count + zone.Holes.Sum(hole => hole.Count))),
        ];
        var builder = new ShapeBuilder(Math.Max(copper.Layers.Count, 1), borders, HasTracks);
        foreach (var (net, name) in Nets.Index<string?>().Prepend((CopperShape.NoNet, null)))
        {
            cancellation.ThrowIfCancellationRequested();
            builder.Add(net, pads[name], vias[name], tracks[name], zones[name]);
        }

        Shapes = builder.Shapes;
        Layers = builder.ToLayers();
        Contacts = [.. Layers.SelectMany(layer => layer.Contacts(cancellation))];
    }

    /// <summary>Whether any net has a track or a zone.</summary>
    public bool HasTracks { get; }

    /// <summary>The names of the nets that have copper.</summary>
    public IReadOnlyList<string> Nets { get; }

    /// <summary>
    /// Those on no net, and then those of each net in turn, which start with its pads in the board's order.
    /// </summary>
    public IReadOnlyList<CopperShape> Shapes { get; }

    /// <summary>From top to bottom.</summary>
    public IReadOnlyList<IndexedLayer> Layers { get; }

    public IReadOnlyList<Contact> Contacts { get; }
}
