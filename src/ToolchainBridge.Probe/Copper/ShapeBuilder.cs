using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Turns the pads, vias, tracks and zones of one net after another into shapes, and into strokes on each layer.
/// </summary>
internal sealed class ShapeBuilder(int layerCount, ZoneBorders borders, bool hasTracks)
{
    /// <summary>Longer strokes are cut up, since the box around a long diagonal would overlap half the board.</summary>
    private const double LongestStroke = 2;

    private const int MostCuts = 500;

    /// <summary>How much wider than its hole a pad of unknown size is taken to be, in millimetres.</summary>
    private const double UnknownLand = 0.5;

    private readonly List<CopperShape> _shapes = [];
    private readonly List<CopperStroke>[] _strokes =
    [
        .. Enumerable.Range(0, layerCount).Select(_ => new List<CopperStroke>()),
    ];
    private readonly List<FilledArea>[] _areas =
    [
        .. Enumerable.Range(0, layerCount).Select(_ => new List<FilledArea>()),
    ];

    /// <summary>The lands of the net that is being added.</summary>
    private readonly List<(RotatedLand Land, int Layer, int Shape)> _lands = [];
    private readonly List<int> _nearLands = [];

    public IReadOnlyList<CopperShape> Shapes => _shapes;

    public List<IndexedLayer> ToLayers() =>
        [.. _strokes.Zip(_areas, (strokes, areas) => new IndexedLayer([.. strokes], [.. areas]))];

    public void Add(
        int net,
        IEnumerable<Pad> pads,
        IEnumerable<Via> vias,
        IEnumerable<Track> tracks,
        IEnumerable<Zone> zones
    )
    {
        _lands.Clear();
        AddPadsAndVias(net, pads, vias);
        var landTree = new BoxTree(_lands.Select(entry => entry.Land.Box));
        foreach (var track in tracks.Where(track => IsLayer(track.Layer)))
        {
            AddTrack(net, track, landTree);
        }

        foreach (var zone in zones.Where(zone => IsLayer(zone.Layer)))
        {
            // A pour that runs over another net was not filled again, or had its clearances drawn in negative, which is
            // not read.
            var area = new FilledArea([zone.Outline, .. zone.Holes])
            {
                Shape = NewShape(new CopperShape(net)),
                IsAssumed = FilledArea.IsPour(zone),
            };
            AddArea(zone.Layer, area, borders.WidthAround(zone) / 2);
        }
    }

    private bool IsLayer(int layer) => layer >= 0 && layer < layerCount;

    private int NewShape(CopperShape shape)
    {
        _shapes.Add(shape);
        return _shapes.Count - 1;
    }

    /// <summary>A via is listed twice: among the pads with its access, and in the copper with its layers.</summary>
    private void AddPadsAndVias(int net, IEnumerable<Pad> pads, IEnumerable<Via> vias)
    {
        var viasAt = vias.ToLookup(via => via.Position);
        HashSet<Via> added = [];
        foreach (var pad in pads)
        {
            var shape = NewShape(new CopperShape(net, pad));
            var here = pad.Kind == PadKind.Via ? viasAt[pad.Position] : [];

            // Of vias that are stacked in one place, a pad is the one that reaches the same sides.
            if (here.FirstOrDefault(via => SidesOf(via) == pad.Copper && !added.Contains(via)) is { } own)
            {
                added.Add(own);
                AddVia(own, shape);
            }
            else
            {
                AddPad(pad, shape);
            }
        }

        foreach (var via in vias.Where(added.Add))
        {
            AddVia(via, NewShape(new CopperShape(net)));
        }
    }

    private Sides SidesOf(Via via) => SideOf(via.FirstLayer) | SideOf(via.LastLayer);

    private Sides SideOf(int layer) =>
        (layer == 0 ? Sides.Top : Sides.None) | (layer == layerCount - 1 ? Sides.Bottom : Sides.None);

    // Exports do not say on which inner layers a hole has a land, so it is assumed on all.
    private void AddVia(Via via, int shape)
    {
        var land = new RotatedLand(new PadLand(via.Position, via.Diameter, via.Diameter, IsRound: true), degrees: 0);
        for (var layer = Math.Max(via.FirstLayer, 0); layer <= Math.Min(via.LastLayer, layerCount - 1); layer++)
        {
            AddLand(land, layer, shape, isAssumed: SideOf(layer) == Sides.None);
        }
    }

    private void AddPad(Pad pad, int shape)
    {
        if (pad.Kind == PadKind.Hole && Math.Min(pad.Width, pad.Height) <= pad.Drill)
        {
            return;
        }

        var isThrough = pad.Kind == PadKind.ThroughHole || pad is { Kind: PadKind.Via, Copper: Sides.Both };
        for (var layer = 0; layer < layerCount; layer++)
        {
            var side = SideOf(layer) & pad.Copper;
            if (side == Sides.None && !isThrough)
            {
                continue;
            }

            var land = pad.LandOn(side);
            var size = pad.Drill + UnknownLand;
            var known = land.Width > 0 ? land : new PadLand(pad.Position, size, size, IsRound: true);

            // In a bare list of pads, writers differ on a pad's angle and on the size of an odd shape, so no overlap
            // there is sure.
            AddLand(
                new RotatedLand(known, pad.Rotation),
                layer,
                shape,
                isAssumed: side == Sides.None || land.Width == 0 || !hasTracks
            );
            if (land.Centre != pad.Position)
            {
                // Tracks end at the pad's position, which is joined to the land beside it.
                AddStroke(
                    layer,
                    new CopperStroke(pad.Position, land.Centre, pad.Drill / 2) { Shape = shape, IsAssumed = true }
                );
            }
        }
    }

    private void AddLand(RotatedLand land, int layer, int shape, bool isAssumed)
    {
        _lands.Add((land, layer, shape));
        AddStroke(layer, land.Core with { Shape = shape, IsAssumed = isAssumed });
        if (!land.IsRound)
        {
            AddArea(layer, new FilledArea([land.Corners]) { Shape = shape, IsAssumed = true }, radius: 0);
        }
    }

    private void AddArea(int layer, FilledArea area, double radius)
    {
        _areas[layer].Add(area);
        foreach (var (from, to) in area.Edges)
        {
            AddStroke(layer, new CopperStroke(from, to, radius) { Shape = area.Shape, IsAssumed = area.IsAssumed });
        }
    }

    /// <summary>
    /// What lies on a pad of the track's net becomes part of that pad. So two tracks that meet on a pad are joined only
    /// through it, and so are the two halves of a track that crosses one.
    /// </summary>
    private void AddTrack(int net, Track track, BoxTree landTree)
    {
        int? current = null;
        var last = track.Path.Count - 1;
        for (var index = 0; index < Math.Max(last, 1); index++)
        {
            var stroke = new CopperStroke(track.Path[index], track.Path[Math.Min(index + 1, last)], track.Width / 2);
            var done = 0.0;
            foreach (var (from, to, pad) in Crossings(stroke, track.Layer, landTree))
            {
                AddBetweenPads(stroke, done, from);
                if (to > done)
                {
                    AddStroke(track.Layer, stroke.Part(Math.Max(from, done), to) with { Shape = pad });
                    done = to;
                    current = null;
                }
            }

            AddBetweenPads(stroke, done, 1);
        }

        void AddBetweenPads(CopperStroke stroke, double from, double to)
        {
            if (from < to)
            {
                current ??= NewShape(new CopperShape(net));
                var shape = current.Value;
                var part = stroke.Part(from, to);
                _shapes[shape] = _shapes[shape] with { Length = _shapes[shape].Length + part.Length };
                AddStroke(track.Layer, part with { Shape = shape });
            }
        }
    }

    private List<(double From, double To, int Pad)> Crossings(CopperStroke stroke, int layer, BoxTree landTree)
    {
        List<(double, double, int)> crossings = [];
        landTree.Find(stroke.Box, _nearLands);
        foreach (var item in _nearLands)
        {
            if (_lands[item].Layer == layer && _lands[item].Land.Crossing(stroke) is var (from, to))
            {
                crossings.Add((from, to, _lands[item].Shape));
            }
        }

        crossings.Sort();
        return crossings;
    }

    private void AddStroke(int layer, CopperStroke stroke)
    {
        var parts = 1 + (int)Math.Min(stroke.Length / LongestStroke, MostCuts);
        for (var part = 0.0; part < parts; part++)
        {
            _strokes[layer].Add(stroke.Part(part / parts, (part + 1) / parts));
        }
    }
}
