namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// For each vertex, the nearest clumps of other sets. A clump is vertices of one set that lie side by side: the whole
/// of a compact set, or one pad of a scattered net. The tour holds at most one vertex of a clump, so short lists serve
/// both kinds of problem.
/// </summary>
internal sealed class NeighbourLists
{
    private const int Width = 24;

    /// <summary>
    /// Two vertices of a set are in one clump if either is among so many vertices nearest to the other.
    /// </summary>
    private const int ClumpReach = 3;

    private readonly int[] _lists;

    public NeighbourLists(VertexSets vertices, ParallelOptions parallel)
    {
        var tree = new KdTree(vertices.Axes);
        ClumpOf = Clumps(vertices, tree, parallel);
        _lists = Lists(tree, Width, ClumpOf, vertices.SetOf, parallel);
    }

    /// <summary>The clump of each vertex, named by one of its vertices.</summary>
    public int[] ClumpOf { get; }

    /// <summary>Nearest first. A short list is filled up with the count of vertices, which names no clump.</summary>
    public ReadOnlySpan<int> Of(int vertex) => _lists.AsSpan(vertex * Width, Width);

    private static int[] Clumps(VertexSets vertices, KdTree tree, ParallelOptions parallel)
    {
        int[] itself = [.. Enumerable.Range(0, vertices.Count)];
        var closest = Lists(tree, ClumpReach, itself, itself, parallel);
        var clumps = new DisjointSets(vertices.Count);
        for (var i = 0; i < closest.Length; i++)
        {
            if (closest[i] < vertices.Count && vertices.SetOf[closest[i]] == vertices.SetOf[i / ClumpReach])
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
                var vertex = tree.Vertices[index];
                nearest.Around(vertex, tree).CopyTo(lists.AsSpan(vertex * width));
                return nearest;
            },
            _ => { }
        );
        return lists;
    }
}
