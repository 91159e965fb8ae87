using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>
/// Continuity tests that span a net. Pads are linked one at a time, and each is tested against any one of a few that were linked before
/// it. Whichever of them the search picks, the tests form a tree.
/// </summary>
internal static class PadPairs
{
    private const int Partners = 3;

    /// <summary>One test for each pad but the first of each group that can be linked.</summary>
    public static List<(Target Pad, List<Target> Partners)> Span(
        IReadOnlyList<Target> pads,
        double clearance,
        CancellationToken cancellation
    )
    {
        // A pad that is open on both sides can be the partner of any other, so those go first.
        List<Target> waiting = [.. pads.OrderByDescending(pad => pad.Reach == Sides.Both)];
        List<Target> linked = [];
        List<(Target, List<Target>)> tests = [];
        while (waiting.Count > 0)
        {
            if (waiting.RemoveAll(TryLink) == 0)
            {
                linked = [waiting[0]];
                waiting.RemoveAt(0);
            }
        }

        return tests;

        bool TryLink(Target pad)
        {
            cancellation.ThrowIfCancellationRequested();
            var partners = Nearest(pad, linked, clearance);
            if (partners.Count > 0)
            {
                tests.Add((pad, partners));
                linked.Add(pad);
            }

            return partners.Count > 0;
        }
    }

    private static List<Target> Nearest(Target pad, List<Target> linked, double clearance)
    {
        List<(double Distance, Target Pad)> nearest = [];
        foreach (var other in linked)
        {
            var distance = pad.Pad.Position.DistanceTo(other.Pad.Position);
            if (
                (pad.Reach & other.Reach) != Sides.None
                && distance >= clearance
                && (nearest.Count < Partners || distance < nearest[^1].Distance)
            )
            {
                nearest = [.. nearest.Append((Distance: distance, other)).OrderBy(partner => partner.Distance).Take(Partners)];
            }
        }

        return nearest.ConvertAll(partner => partner.Pad);
    }
}
