using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// One tour of the population. It stands still while a generation is bred, and then gives way to its successor.
/// </summary>
internal sealed class Individual
{
    private readonly List<(int Set, Gene Gene)> _successor = [];
    private long _successorDelta;

    public Individual(int[] tour, long length, VertexSets vertices)
    {
        Genes = new Gene[tour.Length];
        Length = length;
        for (var i = 0; i < tour.Length; i++)
        {
            var before = tour[(i + tour.Length - 1) % tour.Length];
            var after = tour[(i + 1) % tour.Length];
            Genes[vertices.SetOf[tour[i]]] = new Gene(vertices.SetOf[before], vertices.SetOf[after], tour[i]);
        }
    }

    public Gene[] Genes { get; }

    public long Length { get; private set; }

    public bool HasSuccessor => _successor.Count > 0;

    /// <summary>The work that went into its last children.</summary>
    public long Work { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetSuccessor(Gene[] child, ReadOnlySpan<int> changed, long delta)
    {
        _successor.Clear();
        _successorDelta = delta;
        foreach (var set in changed)
        {
            _successor.Add((set, child[set]));
        }
    }

    public void AdoptSuccessor(EdgeFrequencies frequencies)
    {
        foreach (var (set, gene) in _successor)
        {
            frequencies.Replace(set, Genes[set], gene);
            Genes[set] = gene;
        }

        Length += _successorDelta;
        _successorDelta = 0;
        _successor.Clear();
    }

    public int[] ToTour()
    {
        var tour = new int[Genes.Length];
        for (int i = 0, previous = Genes[0].A, set = 0; i < tour.Length; i++)
        {
            tour[i] = Genes[set].Vertex;
            (previous, set) = (set, Genes[set].Beyond(previous));
        }

        return tour;
    }
}
