namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// The pairs of pads that will do for a step: any of <paramref name="FromPads"/> with any that it allows of the others.
/// </summary>
/// <param name="FromPads">Numbers in <paramref name="From"/>.</param>
/// <param name="Ranks">
/// For continuity, where the two groups are one: a pad goes only with those of a lower rank. Otherwise null.
/// </param>
internal sealed record PadOptions(PadGroup From, int[] FromPads, PadGroup To, int[]? Ranks)
{
    /// <summary>How many pairs there are, at most.</summary>
    public long Count => (long)FromPads.Length * To.Pads.Length;

    public bool Allows(int from, int to) => Ranks is null || Ranks[to] < Ranks[from];
}
