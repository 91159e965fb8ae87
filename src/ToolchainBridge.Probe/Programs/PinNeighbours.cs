using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Programs;

/// <summary>Finds the pads of one part that solder could bridge.</summary>
internal static class PinNeighbours
{
    /// <summary>
    /// Exports round their coordinates. This allowance keeps diagonal balls of a grid from counting as neighbours.
    /// </summary>
    private const double Rounding = 0.01;

    /// <summary>
    /// The pairs on different nets that share a side, come within the window and have no third pad between them. That
    /// is the Gabriel graph: no other pad's centre is in the circle that has the two for its diameter.
    /// </summary>
    public static IEnumerable<(Pad One, Pad Other)> Of(IEnumerable<Pad> padsOfPart, double window)
    {
        var pads = padsOfPart.Where(pad => pad.Kind is not (PadKind.Hole or PadKind.Via)).ToList();
        var boxes = pads.ConvertAll(pad => Box.Around(pad.Extent()));
        var tree = new BoxTree(boxes);
        foreach (var (index, pad) in pads.Index())
        {
            var near = tree.Overlapping(boxes[index].Grown(window + Rounding))
                .FindAll(other =>
                    (pad.Copper & pads[other].Copper) != Sides.None && Gap(boxes[index], boxes[other]) <= window
                );
            foreach (var other in near.Where(other => other > index).Select(other => pads[other]))
            {
                var areOnDifferentNets = pad.Net is not null && other.Net is not null && pad.Net != other.Net;
                if (areOnDifferentNets && !near.Exists(third => IsBetween(pads[third], pad, other)))
                {
                    yield return (pad, other);
                }
            }
        }
    }

    private static double Gap(Box one, Box other)
    {
        var across = Math.Max(0, Math.Max(one.Low.X - other.High.X, other.Low.X - one.High.X));
        var up = Math.Max(0, Math.Max(one.Low.Y - other.High.Y, other.Low.Y - one.High.Y));
        return new Point(across, up).DistanceTo(default);
    }

    private static bool IsBetween(Pad third, Pad one, Pad other)
    {
        var middle = new Point((one.Position.X + other.Position.X) / 2, (one.Position.Y + other.Position.Y) / 2);
        return third.Position != one.Position
            && third.Position != other.Position
            && (third.Copper & one.Copper & other.Copper) != Sides.None
            && third.Position.DistanceTo(middle) <= one.Position.DistanceTo(middle) + Rounding;
    }
}
