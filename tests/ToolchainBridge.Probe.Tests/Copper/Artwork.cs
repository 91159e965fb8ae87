using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Probe.Tests.Copper;

/// <summary>
/// Draws a board of four layers. A pad's name is its part's, and coordinates are given as x, y, x, y and so on.
/// </summary>
internal sealed class Artwork
{
    private readonly List<Pad> _pads = [];
    private readonly List<Track> _tracks = [];
    private readonly List<Via> _vias = [];
    private readonly List<Zone> _zones = [];

    public Board Board =>
        new()
        {
            Pads = _pads,
            Copper = new BoardCopper
            {
                Layers = ["top", "in1", "in2", "bottom"],
                Tracks = _tracks,
                Vias = _vias,
                Zones = _zones,
            },
        };

    public static List<Point> Points(params double[] coordinates) =>
        [.. coordinates.Chunk(2).Select(xy => new Point(xy[0], xy[1]))];

    /// <summary>A square surface pad of 1 mm on top, unless it is changed.</summary>
    public Artwork Pad(string name, string net, double x, double y, Func<Pad, Pad> change = null)
    {
        var pad = new Pad(PadKind.Surface, new Point(x, y))
        {
            Part = name,
            Pin = "1",
            Net = net,
            Width = 1,
            Height = 1,
            Copper = Sides.Top,
            Access = Sides.Top,
        };
        _pads.Add(change?.Invoke(pad) ?? pad);
        return this;
    }

    public Artwork Through(string name, string net, double x, double y) =>
        Pad(name, net, x, y, pad =>
            pad with
            {
                Kind = PadKind.ThroughHole,
                Drill = 0.5,
                IsRound = true,
                Copper = Sides.Both,
            }
        );

    public Artwork Via(string name, string net, double x, double y, int lastLayer = 3)
    {
        _vias.Add(new Via(net, new Point(x, y), 0.6, 0, lastLayer));
        var sides = lastLayer == 3 ? Sides.Both : Sides.Top;
        return Pad(name, net, x, y, pad =>
            pad with
            {
                Kind = PadKind.Via,
                Width = 0.6,
                Height = 0.6,
                IsRound = true,
                Copper = sides,
            }
        );
    }

    /// <summary>0.2 mm wide.</summary>
    public Artwork Track(string net, int layer, params double[] path)
    {
        _tracks.Add(new Track(net, layer, 0.2, Points(path)));
        return this;
    }

    public Artwork Zone(string net, int layer, List<Point> outline, params List<Point>[] holes)
    {
        _zones.Add(new Zone(net, layer, outline, holes));
        return this;
    }

    /// <summary>The names of the end points of net A.</summary>
    public string Ends(params string[] hidden) =>
        string.Join(
            ' ',
            new CopperNets(Board).EndPoints("A", pad => !hidden.Contains(pad.Part)).Select(pad => pad.Part)
        );

    public string Neighbours(AdjacencySettings settings = null, string untested = null) =>
        string.Join(
            ' ',
            new CopperNets(Board)
                .Neighbours(settings ?? new(), net => net != untested)
                .Select(pair => pair.First + pair.Second)
        );
}
