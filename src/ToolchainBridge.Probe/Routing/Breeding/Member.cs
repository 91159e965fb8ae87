using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Breeding;

/// <summary>One tour of the population. It stands still while a generation is bred, and then gives way to its heir.</summary>
internal sealed class Member
{
    private readonly List<(int Set, Gene Gene)> _heir = [];
    private long _heirDelta;

    public Member(int[] tour, long length, Sites sites)
    {
        (Genes, Length) = (new Gene[tour.Length], length);
        for (var i = 0; i < tour.Length; i++)
        {
            var (before, after) = (tour[(i + tour.Length - 1) % tour.Length], tour[(i + 1) % tour.Length]);
            Genes[sites.SetOf[tour[i]]] = new Gene(sites.SetOf[before], sites.SetOf[after], tour[i]);
        }
    }

    public Gene[] Genes { get; }

    public long Length { get; private set; }

    public bool HasHeir => _heir.Count > 0;

    /// <summary>The work that went into its last children.</summary>
    public long Work { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NameHeir(Gene[] child, ReadOnlySpan<int> changed, long delta)
    {
        _heir.Clear();
        _heirDelta = delta;
        foreach (var set in changed)
        {
            _heir.Add((set, child[set]));
        }
    }

    public void Succeed(EdgeCensus census)
    {
        foreach (var (set, gene) in _heir)
        {
            census.Replace(set, Genes[set], gene);
            Genes[set] = gene;
        }

        (Length, _heirDelta) = (Length + _heirDelta, 0);
        _heir.Clear();
    }

    public int[] ToTour()
    {
        var tour = new int[Genes.Length];
        for (int i = 0, previous = Genes[0].A, set = 0; i < tour.Length; i++)
        {
            tour[i] = Genes[set].Site;
            (previous, set) = (set, Genes[set].Beyond(previous));
        }

        return tour;
    }
}
