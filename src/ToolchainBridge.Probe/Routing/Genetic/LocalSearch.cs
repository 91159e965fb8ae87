using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// Improves a child around its new edges. The mother's vertices seldom suit them, so without this few children would
/// beat her.
/// </summary>
internal sealed class LocalSearch<TMetric>(
    VertexSets vertices,
    NeighbourLists neighbours,
    TMetric metric,
    Offspring<TMetric> child
)
    where TMetric : struct, IMetric
{
    private const int LongestStretch = 64;
    private const int RelocationNeighbours = 4;

    /// <summary>So many sets on each side of a new edge may change their vertices.</summary>
    private const int Margin = 2;

    /// <summary>A child that is so many mean edges behind its mother will not catch up by moving sets.</summary>
    private const int HopelessEdges = 5;

    private readonly int[] _stretch = new int[Math.Min(LongestStretch, vertices.SetCount)];
    private readonly (int Vertex, int From, int Reach)[] _layers = new (int, int, int)[
        LongestStretch * Offspring<TMetric>.MostVertices
    ];
    private readonly int[] _chosenForChild = new int[vertices.SetCount];
    private int _children;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(long meanEdge)
    {
        _children++;
        for (int i = 0, relinked = child.Changed.Length; i < relinked; i++)
        {
            if (_chosenForChild[child.Changed[i]] != _children)
            {
                ChooseVerticesAround(child.Changed[i]);
            }
        }

        // The list grows as sets move, and each is tried once.
        var isHopeful = child.Delta < HopelessEdges * meanEdge;
        for (var i = 0; isHopeful && i < child.Changed.Length; i++)
        {
            Relocate(child.Changed[i], meanEdge / 10);
        }
    }

    /// <summary>Moves a set to the cheapest edge near any of its vertices, if that shortens the tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relocate(int set, long leastDetour)
    {
        var genes = child.Genes;
        var (a, b, _) = genes[set];
        var detour = child.Cost(a, set) + child.Cost(set, b) - child.Cost(a, b);
        if (detour <= leastDetour)
        {
            return;
        }

        var best = (Cost: detour + child.SavingOnJoin(a, set, b, set), Vertex: -1, P: 0, Q: 0);
        var (first, end) = child.Choices(set);
        for (var vertex = first; vertex < end; vertex++)
        {
            foreach (var clump in neighbours.Of(vertex)[..RelocationNeighbours])
            {
                var p = clump < vertices.Count ? vertices.SetOf[clump] : a;
                var toP = metric.Cost(vertex, genes[p].Vertex);
                for (var way = 0; way < 2 && p != a && p != b; way++)
                {
                    var q = way == 0 ? genes[p].A : genes[p].B;
                    var cost = toP + metric.Cost(vertex, genes[q].Vertex) - child.Cost(p, q);
                    best = cost < best.Cost && q != a && q != b ? (cost, vertex, p, q) : best;
                }
            }
        }

        child.Work += 7 * RelocationNeighbours * (end - first);
        if (best.Vertex >= 0)
        {
            child.Exchange([a, set, set, b, best.P, best.Q], [a, b, best.P, set, set, best.Q]);
            child.Choose(set, best.Vertex);
            ChooseVerticesAround(a);
            ChooseVerticesAround(set);
        }
    }

    /// <summary>
    /// Cluster optimisation, as in <see cref="ClusterOptimisation{TMetric}"/>, of a stretch whose two ends stay as they
    /// are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseVerticesAround(int centre)
    {
        if (vertices.Count == vertices.SetCount)
        {
            return;
        }

        var stretch = StretchAround(centre);
        var layers = _layers;
        var from = 0;
        var to = 1;
        var least = 0;
        layers[0] = (child.Genes[stretch[0]].Vertex, 0, 0);
        for (var i = 1; i < stretch.Length; i++)
        {
            var own = child.Genes[stretch[i]].Vertex;
            var (first, end) = i == stretch.Length - 1 ? (own, own + 1) : child.Choices(stretch[i]);
            var nearest = new Cheapest();
            for (var vertex = first; vertex < end; vertex++)
            {
                var best = new Cheapest();
                for (var j = from; j < to; j++)
                {
                    best.Offer(layers[j].Reach + metric.Cost(layers[j].Vertex, vertex), j);
                }

                // Each layer's costs count from the least of the layer before, so they cannot overflow.
                layers[to + vertex - first] = (vertex, best.Candidate, best.Cost - least);
                nearest.Offer(best.Cost - least, 0);
            }

            child.Work += (to - from + 3) * (end - first);
            from = to;
            to += end - first;
            least = nearest.Cost;
            _chosenForChild[stretch[i]] = _children;
        }

        for (int i = stretch.Length - 2, at = layers[from].From; i > 0; i--, at = layers[at].From)
        {
            child.Choose(stretch[i], layers[at].Vertex);
        }
    }

    /// <summary>The sets on both sides of one, as far as a few in a row that have kept their edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> StretchAround(int centre)
    {
        var genes = child.Genes;
        var stretch = _stretch;
        var behind = genes[centre].A;
        var set = centre;
        var steps = 0;
        for (var unchanged = 0; unchanged <= Margin && steps < stretch.Length / 2; steps++)
        {
            (behind, set) = (set, genes[set].Beyond(behind));
            unchanged = child.IsRelinked(set) ? 0 : unchanged + 1;
        }

        stretch[0] = set;
        stretch[1] = behind;
        var count = 2;
        for (var unchanged = 0; count < stretch.Length && unchanged <= Margin; count++)
        {
            set = stretch[count] = genes[stretch[count - 1]].Beyond(stretch[count - 2]);
            unchanged = count <= steps || child.IsRelinked(set) ? 0 : unchanged + 1;
        }

        return stretch.AsSpan(0, count);
    }
}
