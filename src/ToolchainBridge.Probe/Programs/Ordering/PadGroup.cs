using System.Collections.Concurrent;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>Pads of one net, with their places in the machine. They are numbered from 0.</summary>
internal sealed class PadGroup(PadTarget[] pads, Point[] places)
{
    /// <summary>A larger group, such as a ground net, is searched once for each place and the answer kept.</summary>
    private const int MostScanned = 24;

    private const int MostKept = 4;

    private readonly ConcurrentDictionary<Point, int[]>? _nearest = pads.Length > MostScanned ? [] : null;

    public PadTarget[] Pads => pads;

    public Point[] Places => places;

    public int[] Numbers { get; } = [.. Enumerable.Range(0, pads.Length)];

    /// <summary>The way that the slower axis has to go.</summary>
    public static double Distance(Point a, Point b) => double.MaxNative(Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));

    /// <summary>Some pads, among which are the nearest few to a place.</summary>
    public int[] Around(Point place) =>
        _nearest?.GetOrAdd(place, static (at, group) => group.Nearest(at), this) ?? Numbers;

    private int[] Nearest(Point place)
    {
        Span<(double Distance, int Pad)> nearest = stackalloc (double, int)[MostKept];
        nearest.Fill((double.MaxValue, 0));
        for (var pad = 0; pad < places.Length; pad++)
        {
            if (Distance(places[pad], place) is var distance && distance < nearest[^1].Distance)
            {
                nearest[^1] = (distance, pad);
                nearest.Sort();
            }
        }

        return Array.ConvertAll(nearest.ToArray(), entry => entry.Pad);
    }
}
