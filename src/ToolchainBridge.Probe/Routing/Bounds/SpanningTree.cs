using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Bounds;

/// <summary>
/// The cheapest tree that joins the sets by the given edges, by Borůvka's method, which needs no sorting.
/// </summary>
internal sealed class SpanningTree(VertexSets vertices, Edge[] edges)
{
    private readonly (int Edge, int A, int B, double Cost)[] _open = new (int, int, int, double)[edges.Length];
    private readonly int[] _cheapest = new int[vertices.SetCount];

    /// <summary>The numbers of its edges, the cheapest twice, so that there are as many as in a tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Cheapest(LagrangeMultipliers penalties)
    {
        for (var i = 0; i < edges.Length; i++)
        {
            _open[i] = (i, vertices.SetOf[edges[i].From], vertices.SetOf[edges[i].To], penalties.CostOf(edges[i]));
        }

        var parts = new DisjointSets(vertices.SetCount);
        var tree = new List<int>();
        for (var count = edges.Length; count > 0; count = DropInnerEdges(count, parts))
        {
            Array.Fill(_cheapest, -1);
            for (var i = 0; i < count; i++)
            {
                Offer(ref _cheapest[_open[i].A], i);
                Offer(ref _cheapest[_open[i].B], i);
            }

            foreach (var i in _cheapest)
            {
                if (i >= 0 && parts.Join(_open[i].A, _open[i].B))
                {
                    tree.Add(_open[i].Edge);
                }
            }
        }

        tree.Add(tree.MinBy(edge => penalties.CostOf(edges[edge])));
        return tree;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(ref int cheapest, int edge) =>
        cheapest = cheapest < 0 || _open[edge].Cost < _open[cheapest].Cost ? edge : cheapest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DropInnerEdges(int count, DisjointSets parts)
    {
        var kept = 0;
        foreach (var edge in _open.AsSpan(0, count))
        {
            var (a, b) = (parts.Find(edge.A), parts.Find(edge.B));
            _open[kept] = (edge.Edge, a, b, edge.Cost);
            kept += a == b ? 0 : 1;
        }

        return kept;
    }
}
