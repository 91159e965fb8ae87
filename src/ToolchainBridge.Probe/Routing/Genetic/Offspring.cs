using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// A copy of the mother that is changed into one child after another. It knows what was changed, and what that costs.
/// </summary>
internal sealed class Offspring<TMetric>(VertexSets vertices, TMetric metric)
    where TMetric : struct, IMetric
{
    /// <summary>Of a larger set, a child sees only this many vertices at a time.</summary>
    public const int MostVertices = 24;

    private const int Loose = -1;

    private readonly List<int> _changed = [];
    private readonly bool[] _isChanged = new bool[vertices.SetCount];

    public Gene[] Mother { get; private set; } = [];

    public Gene[] Genes { get; } = new Gene[vertices.SetCount];

    public ReadOnlySpan<int> Changed => CollectionsMarshal.AsSpan(_changed);

    /// <summary>How much longer than the mother it is.</summary>
    public long Delta { get; set; }

    /// <summary>Roughly, the costs that were worked out.</summary>
    public long Work { get; set; }

    public void StartFrom(Gene[] mother)
    {
        Mother = mother;
        Work = 0;
        mother.CopyTo(Genes, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        foreach (var set in Changed)
        {
            Genes[set] = Mother[set];
            _isChanged[set] = false;
        }

        _changed.Clear();
        Delta = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cost(int set, int other) => metric.Cost(Genes[set].Vertex, Genes[other].Vertex);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRelinked(int set) => Genes[set].A != Mother[set].A || Genes[set].B != Mother[set].B;

    /// <summary>The vertices that a set may take: all of them, or a run that includes the one that it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Choices(int set)
    {
        var first = Math.Max(
            vertices.First(set),
            Math.Min(Genes[set].Vertex - (MostVertices / 2), vertices.End(set) - MostVertices)
        );
        return (first, Math.Min(first + MostVertices, vertices.End(set)));
    }

    /// <summary>Each list has the two sets of one edge after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(ReadOnlySpan<int> lost, ReadOnlySpan<int> gained)
    {
        for (var i = 0; i < lost.Length; i += 2)
        {
            Edit(lost[i]).Replace(lost[i + 1], Loose);
            Edit(lost[i + 1]).Replace(lost[i], Loose);
            Delta -= Cost(lost[i], lost[i + 1]);
        }

        for (var i = 0; i < gained.Length; i += 2)
        {
            Genes[gained[i]].Replace(Loose, gained[i + 1]);
            Genes[gained[i + 1]].Replace(Loose, gained[i]);
            Delta += Cost(gained[i], gained[i + 1]);
        }

        Work += 20 * lost.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(int set, int vertex)
    {
        var (a, b, old) = Genes[set];
        if (vertex != old)
        {
            Delta -= Cost(set, a) + Cost(set, b);
            Edit(set).Vertex = vertex;
            Delta += Cost(set, a) + Cost(set, b);
        }
    }

    /// <summary>The vertex of a set that is cheapest between two vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cheapest Between(int set, int before, int after)
    {
        var best = new Cheapest();
        var (first, end) = Choices(set);
        for (var vertex = first; vertex < end; vertex++)
        {
            best.Offer(metric.Cost(before, vertex) + metric.Cost(vertex, after), vertex);
        }

        Work += 4 + (2 * (end - first));
        return best;
    }

    /// <summary>
    /// What new vertices would save if two sets were joined, each having lost its edge to the given neighbour.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SavingOnJoin(int a, int lostByA, int b, int lostByB)
    {
        var before = Genes[a].Beyond(lostByA);
        var after = Genes[b].Beyond(lostByB);
        var vertexOfA = Between(a, Genes[before].Vertex, Genes[b].Vertex).Candidate;
        var withNewVertices =
            metric.Cost(Genes[before].Vertex, vertexOfA) + Between(b, vertexOfA, Genes[after].Vertex).Cost;
        return Cost(before, a) + Cost(a, b) + Cost(b, after) - withNewVertices;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Gene Edit(int set)
    {
        if (!_isChanged[set])
        {
            _isChanged[set] = true;
            _changed.Add(set);
        }

        return ref Genes[set];
    }
}
