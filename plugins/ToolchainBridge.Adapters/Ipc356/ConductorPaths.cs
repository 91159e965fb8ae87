using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>
/// A board's copper as lines, since the format has no areas. A zone becomes hairlines: its edges, which give its
/// distance from other nets, and a hatch, which joins the pads and vias inside it.
/// </summary>
internal static class ConductorPaths
{
    /// <summary>In millimetres.</summary>
    private const double HatchPitch = 0.4;

    private const int MostHatchLines = 10_000;

    public static IEnumerable<Track> Of(BoardCopper copper)
    {
        // KiCad 5 draws a line round each fill, so that edge is among the tracks already.
        var loops = copper
            .Tracks.Where(track => track.Path.Count > 3)
            .ToLookup(track => (track.Layer, track.Path[0]), track => track.Path);
        IEnumerable<Track> LinesOf(Zone zone)
        {
            List<List<Point>> rings =
            [
                .. zone
                    .Holes.Prepend(zone.Outline)
                    .Where(ring => ring.Count > 0)
                    .Select(ring => ring.Append(ring[0]).ToList()),
            ];
            var edges = rings.Where(ring => !loops[(zone.Layer, ring[0])].Any(ring.SequenceEqual));
            return edges.Concat(Hatch(rings)).Select(path => new Track(zone.Net, zone.Layer, Width: 0, path));
        }

        return copper.Tracks.Concat(copper.Zones.SelectMany(LinesOf));
    }

    /// <summary>Horizontal lines, from each odd crossing of an edge to the next.</summary>
    private static IEnumerable<List<Point>> Hatch(List<List<Point>> rings)
    {
        var edges = rings.SelectMany(ring => ring.Zip(ring.Skip(1))).ToList();
        var pitch = Math.Max(
            HatchPitch,
            edges.Select(edge => Math.Abs(edge.First.Y)).DefaultIfEmpty().Max() / MostHatchLines
        );
        List<(int Row, double X)> crossings = [];
        foreach (var (from, to) in edges)
        {
            var low = Math.Min(from.Y, to.Y);
            var high = Math.Max(from.Y, to.Y);
            for (var row = (int)Math.Ceiling(low / pitch); row < (int)Math.Ceiling(high / pitch); row++)
            {
                var along = Math.Clamp(((row * pitch) - from.Y) / (to.Y - from.Y), 0, 1);
                crossings.Add((row, from.X + (along * (to.X - from.X))));
            }
        }

        crossings.Sort();
        return crossings
            .Chunk(2)
            .Where(ends => ends[0].X < ends[1].X)
            .Select(ends => ends.Select(end => new Point(end.X, end.Row * pitch)).ToList());
    }
}
