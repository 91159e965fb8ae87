using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>
/// Continuity tests that span a net. Pads are linked one at a time, and each is tested against any one of a few that
/// were linked before it. Whichever of them the search picks, the tests form a tree.
/// </summary>
internal static class PadPairs
{
    /// <summary>One test for each pad but the root of each group that can be linked.</summary>
    /// <param name="canTouch">Whether the probes can stand on two pads at once.</param>
    public static (List<(PadTarget Pad, List<PadTarget> Partners)> Tests, List<PadTarget> Roots) Span(
        IReadOnlyList<PadTarget> pads,
        int mostPartners,
        Func<PadTarget, PadTarget, bool> canTouch,
        CancellationToken cancellation
    )
    {
        // A pad that is open on both sides can be the partner of any other, so those go first.
        List<PadTarget> waiting = [.. pads.OrderByDescending(pad => pad.Reach == Sides.Both)];
        List<PadTarget> linked = [];
        List<PadTarget> roots = [];
        List<(PadTarget, List<PadTarget>)> tests = [];
        while (waiting.Count > 0)
        {
            if (waiting.RemoveAll(TryLink) == 0)
            {
                linked = [waiting[0]];
                roots.Add(waiting[0]);
                waiting.RemoveAt(0);
            }
        }

        return (tests, roots);

        bool TryLink(PadTarget pad)
        {
            cancellation.ThrowIfCancellationRequested();
            var partners = pad.Nearest(linked, mostPartners, canTouch);
            if (partners.Count > 0)
            {
                tests.Add((pad, partners));
                linked.Add(pad);
            }

            return partners.Count > 0;
        }
    }
}
