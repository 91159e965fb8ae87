using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// Gathers the tracks, vias, zones and shapes on a board's copper layers. Text in copper is not read.
/// </summary>
internal sealed class CopperReader(SExpressionScanner scanner, BoardContext context)
{
    private readonly List<Track> _tracks = [];
    private readonly List<Via> _vias = [];
    private readonly List<Zone> _zones = [];

    /// <summary>How many zones of some net the file holds no copper for.</summary>
    public int UnfilledZones { get; private set; }

    public BoardCopper ToCopper() =>
        new()
        {
            Layers = context.Stack,
            Tracks = _tracks,
            Vias = _vias,
            Zones = _zones,
        };

    public List<Drawing> ReadZone()
    {
        var zone = new ZoneReader(scanner, context);
        var fills = zone.Read();
        UnfilledZones += zone.IsUnfilled ? 1 : 0;
        return fills;
    }

    /// <summary>
    /// A filled shape that has a line too is a zone, and a track round it. A layer that the board lacks is not made.
    /// </summary>
    /// <param name="frame">That of the footprint which the points are in; the default for the page.</param>
    public void Add(Drawing drawing, Placement frame = default)
    {
        var layer = context.Stack.IndexOf(drawing.Layer);
        if (layer < 0 || drawing.Points.Count < 2)
        {
            return;
        }

        var points = drawing.Points.ConvertAll(point => context.ToBoard(frame.Apply(point)));
        if (drawing.IsFilled)
        {
            _zones.Add(new Zone(drawing.Net, layer, points[..^1], []));
        }

        if (drawing.Width > 0)
        {
            var scale = frame.ScaleAlong(0);
            _tracks.Add(new Track(drawing.Net, layer, drawing.Width * (scale.X + scale.Y) / 2, points));
        }
    }

    /// <param name="backdrills">Each takes the plating out from an outer layer through another.</param>
    public void AddVia(
        Pad via,
        double diameter,
        (string First, string Last) span,
        IEnumerable<(string From, string Through)> backdrills
    )
    {
        var (first, last) = Range(span.First, span.Last);
        (first, last) = first < 0 ? (0, context.Stack.Count - 1) : (first, last);
        foreach (var (from, through) in backdrills)
        {
            var (highest, lowest) = Range(from, through);
            first = highest == 0 ? Math.Max(first, lowest + 1) : first;
            last = highest > 0 ? Math.Min(last, highest - 1) : last;
        }

        if (first <= last)
        {
            _vias.Add(new Via(via.Net, via.Position, diameter, first, last));
        }
    }

    private (int Highest, int Lowest) Range(string one, string other)
    {
        var a = context.Stack.IndexOf(one);
        var b = context.Stack.IndexOf(other);
        return (Math.Min(a, b), Math.Max(a, b));
    }
}
