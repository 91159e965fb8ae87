namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// For each site, the nearest clumps of other sets. A clump is sites of one set that lie side by side: the whole of a compact set, or one
/// pad of a scattered net. The tour holds at most one site of a clump, so short lists serve both kinds of problem.
/// </summary>
internal sealed class Neighbours
{
    private const int Width = 24;

    /// <summary>Two sites of a set are in one clump if either is among so many sites nearest to the other.</summary>
    private const int ClumpReach = 3;

    private readonly int[] _lists;

    public Neighbours(Sites sites, ParallelOptions parallel)
    {
        var tree = new KdTree(sites.Axes);
        ClumpOf = Clumps(sites, tree, parallel);
        _lists = Lists(tree, Width, ClumpOf, sites.SetOf, parallel);
    }

    /// <summary>The clump of each site, named by one of its sites.</summary>
    public int[] ClumpOf { get; }

    /// <summary>Nearest first. A short list is filled up with the count of sites, which names no clump.</summary>
    public ReadOnlySpan<int> Of(int site) => _lists.AsSpan(site * Width, Width);

    private static int[] Clumps(Sites sites, KdTree tree, ParallelOptions parallel)
    {
        int[] itself = [.. Enumerable.Range(0, sites.Count)];
        var closest = Lists(tree, ClumpReach, itself, itself, parallel);
        var clumps = new DisjointSets(sites.Count);
        for (var i = 0; i < closest.Length; i++)
        {
            if (closest[i] < sites.Count && sites.SetOf[closest[i]] == sites.SetOf[i / ClumpReach])
            {
                clumps.Join(closest[i], i / ClumpReach);
            }
        }

        return Array.ConvertAll(itself, clumps.Find);
    }

    private static int[] Lists(KdTree tree, int width, int[] groupOf, int[] familyOf, ParallelOptions parallel)
    {
        var lists = new int[groupOf.Length * width];
        Array.Fill(lists, groupOf.Length);
        Parallel.For(
            0,
            groupOf.Length,
            parallel,
            () => new NearestList(width, groupOf, familyOf),
            (index, _, nearest) =>
            {
                var site = tree.Sites[index];
                nearest.Around(site, tree).CopyTo(lists.AsSpan(site * width));
                return nearest;
            },
            _ => { }
        );
        return lists;
    }
}
