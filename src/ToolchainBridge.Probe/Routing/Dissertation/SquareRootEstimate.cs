using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;

namespace ToolchainBridge.Probe.Routing.Dissertation;

/// <summary>The dissertation's estimates of a route's length, from the netlist alone.</summary>
internal static class SquareRootEstimate
{
    /// <summary>Section 3.2: a tour of n random points in a unit square is about this times the root of n.</summary>
    private const double Alpha = 0.71;

    /// <summary>Theorem 2, scaled to the rectangle around the pads. It takes them to be spread evenly.</summary>
    public static double Uniform(int nets, IEnumerable<Point> pads) => Alpha * Math.Sqrt(nets * Box.Around(pads).Area);

    /// <summary>
    /// Section 3.6: the sum over the chips of size times the root of the nets probed there. As it advises, the
    /// best-connected chip takes all its nets, and so on down. Travel between chips is not counted.
    /// </summary>
    public static double ByChip(IEnumerable<Pad> pads)
    {
        var chips = pads.Where(pad => pad.Part is not null)
            .GroupBy(pad => pad.Part)
            .Select(chip =>
                (
                    chip.Key,
                    Box.Around(chip.Select(pad => pad.Position)).Area,
                    Nets: chip.Select(pad => pad.Net).ToHashSet()
                )
            )
            .OrderByDescending(chip => chip.Nets.Count)
            .ThenBy(chip => chip.Key, StringComparer.Ordinal);
        var probed = new HashSet<string?>();
        return chips.Sum(chip => Math.Sqrt(chip.Area * chip.Nets.Count(probed.Add)));
    }
}
