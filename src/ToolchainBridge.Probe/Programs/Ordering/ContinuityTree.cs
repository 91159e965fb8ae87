using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// Continuity steps that link some pads of a net. Any tree on those pads finds the same opens, so the search may choose
/// the tree.
/// </summary>
/// <param name="steps">Their numbers.</param>
internal sealed class ContinuityTree(PadGroup group, int[] steps)
{
    private readonly Dictionary<PadTarget, int> _numberOf = new(
        group.Pads.Select((pad, number) => KeyValuePair.Create(pad, number)),
        ReferenceEqualityComparer.Instance
    );

    /// <summary>
    /// Ranks the pads outwards from a random root of the present tree. Each step keeps its outer pad, and may join it
    /// to any pad of a lower rank. However the steps choose, they form a tree again, and over several rounds any tree
    /// can be reached.
    /// </summary>
    /// <param name="chosen">The present pads of every step.</param>
    /// <param name="options">Takes the options of this tree's steps.</param>
    public void Reroot(PadChoice[] chosen, PadOptions[] options, SeededRandom random)
    {
        var edgesAt = Array.ConvertAll(group.Pads, _ => new List<(int Step, int Far)>());
        foreach (var step in steps)
        {
            var left = _numberOf[chosen[step].Left];
            var right = _numberOf[chosen[step].Right];
            edgesAt[left].Add((step, right));
            edgesAt[right].Add((step, left));
        }

        var ranks = new int[edgesAt.Length];
        List<(int Step, int Far)> frontier = [.. edgesAt[random.Next(edgesAt.Length)]];
        for (var rank = 1; frontier.Count > 0; rank++)
        {
            var drawn = random.Next(frontier.Count);
            var (step, pad) = frontier[drawn];
            frontier.RemoveAt(drawn);
            frontier.AddRange(edgesAt[pad].Where(edge => edge.Step != step));
            ranks[pad] = rank;
            options[step] = new PadOptions(group, [pad], group, ranks);
        }
    }
}
