using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Tells real tracks from the lines that are drawn round the fill of a zone, as by KiCad 5, and are part of that zone.
/// </summary>
internal sealed class ZoneBorders
{
    private readonly Dictionary<Zone, double> _widths = new(ReferenceEqualityComparer.Instance);
    private readonly List<Track> _tracks = [];

    public ZoneBorders(BoardCopper copper)
    {
        var zones = copper
            .Zones.Where(zone => zone.Outline.Count > 0)
            .ToLookup(zone => (zone.Net, zone.Layer, zone.Outline[0]));
        foreach (var track in copper.Tracks.Where(track => track.Path.Count > 0))
        {
            var isClosed = track.Path.Count > 3 && track.Path[0] == track.Path[^1];
            var sameStart = isClosed ? zones[(track.Net, track.Layer, track.Path[0])] : [];
            if (sameStart.FirstOrDefault(zone => track.Path.SkipLast(1).SequenceEqual(zone.Outline)) is { } bordered)
            {
                _widths[bordered] = Math.Max(track.Width, WidthAround(bordered));
            }
            else
            {
                _tracks.Add(track);
            }
        }
    }

    /// <summary>The tracks that border no zone.</summary>
    public IReadOnlyList<Track> OtherTracks => _tracks;

    /// <summary>0 for a zone with no line round it.</summary>
    public double WidthAround(Zone zone) => _widths.GetValueOrDefault(zone);
}
