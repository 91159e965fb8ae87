using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>A pad or a spot on one, and the sides from which a probe may touch it.</summary>
/// <param name="Whole">The pad as the board has it.</param>
internal sealed record PadTarget(Pad Pad, Sides Reach, Pad Whole)
{
    /// <summary>Whether the net ends here. A via only carries it on.</summary>
    public bool IsTerminal => Pad.Kind != PadKind.Via;

    /// <summary>Orders targets without regard to any name.</summary>
    public (double, double, Sides) Place => (Pad.Position.X, Pad.Position.Y, Reach);

    public string Name => PadNames.Of(Whole);

    /// <summary>Leaves out a pad that lies on another, as where a footprint builds one land from several.</summary>
    public static List<PadTarget> Distinct(IEnumerable<PadTarget> pads)
    {
        return [.. pads.GroupBy(pad => pad.Pad.Position).SelectMany(OneForEachReach)];

        static IEnumerable<PadTarget> OneForEachReach(IEnumerable<PadTarget> stack) =>
            stack.FirstOrDefault(pad => pad.Reach == Sides.Both) is { } through
                ? [through]
                : stack.DistinctBy(pad => pad.Reach);
    }

    public bool SharesSideWith(PadTarget other) => (Reach & other.Reach) != Sides.None;

    public double DistanceTo(PadTarget other) => Pad.Position.DistanceTo(other.Pad.Position);

    public ProbeStop StopIn(BoardPlacement placement) =>
        new(Pad.Net!, Pad, placement.ToMachine(Pad.Position)) { WholePad = Whole == Pad ? null : Whole };

    /// <summary>The nearest few of those that can be touched together with this one, the nearest first.</summary>
    public List<PadTarget> Nearest(
        IReadOnlyList<PadTarget> others,
        int count,
        Func<PadTarget, PadTarget, bool> canTouch
    )
    {
        var nearest = new List<PadTarget>();
        var reach = double.MaxValue;
        foreach (var other in others)
        {
            var distance = DistanceTo(other);
            if (distance >= reach || !canTouch(this, other))
            {
                continue;
            }

            var place = nearest.Count;
            while (place > 0 && DistanceTo(nearest[place - 1]) > distance)
            {
                place--;
            }

            nearest.Insert(place, other);
            if (nearest.Count >= count)
            {
                nearest.RemoveRange(count, nearest.Count - count);
                reach = DistanceTo(nearest[^1]);
            }
        }

        return nearest;
    }
}
