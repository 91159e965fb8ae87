using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe;

/// <summary>Finds the marks on which a prober's camera aligns a board.</summary>
internal static class Fiducials
{
    /// <summary>
    /// Those on the sides that a probe can reach: the top's first, and on a panel the frame's before each copy's.
    /// </summary>
    public static List<Fiducial> Of(Board board, Sides reached, ProbeSettings settings)
    {
        var marks = board
            .Parts.Where(part => IsMark(part, settings))
            .Select(part => (string?)part.Reference)
            .ToHashSet();
        var pads = board
            .Pads.Where(pad => pad.Drill == 0 && (marks.Contains(pad.Part) || IsFrameMark(pad)))
            .OrderBy(pad => (pad.Copy, pad.Position.X, pad.Position.Y))
            .ToList();
        List<Fiducial> fiducials = [];
        foreach (var side in AccessRules.EachSide.Where(side => reached.HasFlag(side)))
        {
            var placement = new BoardPlacement(settings.Frame, side);
            var onSide = pads.Where(pad => pad.Copper.HasFlag(side)).DistinctBy(pad => pad.Position);
            fiducials.AddRange(onSide.Select(pad => new Fiducial(pad, side, placement.ToMachine(pad.Position))));
        }

        return fiducials;
    }

    /// <summary>A part that joins nets is no mark, whatever it is called.</summary>
    private static bool IsMark(Part part, ProbeSettings settings)
    {
        var nets = part.Pins.Select(pin => pin.Net).OfType<string>().Distinct().Count();
        var isNamedAsOne =
            ProbedParts.MatchesAny(part, settings.Fiducials)
            || part.Footprint.Contains("fiducial", StringComparison.OrdinalIgnoreCase);
        return nets <= 1 && isNamedAsOne;
    }

    /// <summary>A panel's frame has no parts. Its marks are open round dots of 1 to 3 mm.</summary>
    private static bool IsFrameMark(Pad pad) =>
        pad is { Copy: 0, Part: null, Net: null, IsRound: true, Access: not Sides.None, Width: > 0.95 and < 3.05 };
}
