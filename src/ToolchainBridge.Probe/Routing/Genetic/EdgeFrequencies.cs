using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// How many of the population's tours have each edge. Keeping rare edges stops it from converging too soon.
/// </summary>
internal sealed class EdgeFrequencies
{
    /// <summary>For each set, its neighbours in all the tours.</summary>
    private readonly int[][] _neighbours;

    /// <summary>
    /// Harmonic numbers stand in for the logarithms of entropy, which differ from one system to another.
    /// </summary>
    private readonly double[] _harmonic;

    public EdgeFrequencies(Individual[] population)
    {
        _neighbours = [.. population[0].Genes.Select((_, set) => new int[2 * population.Length])];
        _harmonic = new double[population.Length + 1];
        for (var i = 0; i < population.Length; i++)
        {
            _harmonic[i + 1] = _harmonic[i] + (1.0 / (i + 1));
            for (var set = 0; set < _neighbours.Length; set++)
            {
                (_neighbours[set][2 * i], _neighbours[set][(2 * i) + 1], _) = population[i].Genes[set];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int set, Gene old, Gene gene)
    {
        var row = _neighbours[set].AsSpan();
        row[row.IndexOf(old.A)] = gene.A;
        row[row.IndexOf(old.B)] = gene.B;
    }

    /// <summary>The entropy that the population would lose if a child replaced its mother.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double VarietyLost(Gene[] mother, Gene[] child, ReadOnlySpan<int> changed)
    {
        var lost = 0.0;
        foreach (var set in changed)
        {
            var old = mother[set];
            var gene = child[set];
            var row = _neighbours[set].AsSpan();
            lost +=
                (old.Adjoins(gene.A) ? 0 : _harmonic[row.Count(gene.A)])
                - (gene.Adjoins(old.A) ? 0 : _harmonic[row.Count(old.A) - 1]);
            lost +=
                (old.Adjoins(gene.B) ? 0 : _harmonic[row.Count(gene.B)])
                - (gene.Adjoins(old.B) ? 0 : _harmonic[row.Count(old.B) - 1]);
        }

        return lost;
    }
}
