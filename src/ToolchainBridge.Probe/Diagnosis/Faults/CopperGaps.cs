using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Faults;

/// <summary>
/// Where the tracks and pads of two nets come closest on one layer, between centres. Zones are not known.
/// </summary>
internal static class CopperGaps
{
    /// <param name="pads">The gap between their pads. It is the answer unless a track comes closer.</param>
    public static Gap Narrow(ProbeData data, Gap pads)
    {
        var net = pads.From.Net!;
        var other = pads.To.Net!;
        var closest = (pads.From.Side & pads.To.Side) == Sides.None ? null : pads;
        var othersOn = LinesOf(data, other).ToLookup(line => line.Layer);
        foreach (var line in LinesOf(data, net))
        {
            foreach (
                var otherLine in othersOn[line.Layer]
                    .Where(next => closest is null || !line.IsBeyond(next, closest.Distance))
            )
            {
                // Lines of two nets do not cross, so they come closest at an end of one of them.
                var (from, to) = Ends(line, otherLine).MinBy(ends => ends.From.DistanceTo(ends.To));
                var distance = Math.Round(from.DistanceTo(to), 3);
                if (closest is null || distance < closest.Distance)
                {
                    closest = new Gap(PlaceOn(data, net, line, from), PlaceOn(data, other, otherLine, to), distance);
                }
            }
        }

        return closest ?? pads;
    }

    /// <summary>A pad is a line of no length, on each layer that it has copper on.</summary>
    private static IEnumerable<CentreLine> LinesOf(ProbeData data, string net)
    {
        var pads = data.PadsOf[net]
            .SelectMany(
                _ => Enumerable.Range(0, data.Layers.Count),
                (pad, layer) => new CentreLine(pad.Position, pad.Position, layer, pad)
            )
            .Where(line => line.Pad!.Copper.HasFlag(SideOf(data, line.Layer)));
        var tracks = data.TracksOf[net]
            .SelectMany(track =>
            {
                var points = track.Path.Chunk(2).Select(pair => new Point(pair[0], pair[1])).ToList();
                return points.Zip(points.Skip(1), (from, to) => new CentreLine(from, to, track.Layer, Pad: null));
            });
        return pads.Concat(tracks);
    }

    /// <summary>An inner layer is shown on both sides.</summary>
    private static Sides SideOf(ProbeData data, int layer) =>
        layer == 0 ? Sides.Top
        : layer == data.Layers.Count - 1 ? Sides.Bottom
        : Sides.Both;

    private static (Point From, Point To)[] Ends(CentreLine one, CentreLine other) =>
        [
            (one.From, other.NearestTo(one.From)),
            (one.To, other.NearestTo(one.To)),
            (one.NearestTo(other.From), other.From),
            (one.NearestTo(other.To), other.To),
        ];

    private static Place PlaceOn(ProbeData data, string net, CentreLine line, Point point) =>
        line.Pad?.Place
        ?? new Place(
            $"a track of {net} on layer {data.Layers[line.Layer]}",
            net,
            Math.Round(point.X, 3),
            Math.Round(point.Y, 3),
            SideOf(data, line.Layer)
        );

    private sealed record CentreLine(Point From, Point To, int Layer, TestPad? Pad)
    {
        /// <summary>A quick test of whether the two lines are certainly more than a distance apart.</summary>
        public bool IsBeyond(CentreLine other, double distance) =>
            From.DistanceTo(other.From) > From.DistanceTo(To) + other.From.DistanceTo(other.To) + distance;

        public Point NearestTo(Point point) => new CopperStroke(From, To, Radius: 0).NearestTo(point);
    }
}
