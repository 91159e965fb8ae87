using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// Nagata's edge assembly crossover, on sets: a child is the mother with the father's edges along a few alternating
/// cycles.
/// </summary>
internal sealed class EdgeAssemblyCrossover<TMetric>
    where TMetric : struct, IMetric
{
    private const int Children = 15;
    private const int FirstBlockPercent = 30;
    private const int DeepBlocksFromPercent = 80;
    private const int IncludePercent = 50;

    private readonly AlternatingCycles _cycles;
    private readonly Subtours _loops;
    private readonly Offspring<TMetric> _child;
    private readonly SubtourMerger<TMetric> _merger;
    private readonly LocalSearch<TMetric> _localSearch;
    private readonly bool[] _isInBlock;
    private readonly List<int> _block = [];
    private readonly List<int> _lost = [];
    private readonly List<int> _gained = [];
    private SeededRandom _random = new(0);

    public EdgeAssemblyCrossover(VertexSets vertices, NeighbourLists neighbours, TMetric metric)
    {
        _cycles = new(vertices.SetCount);
        _loops = new(vertices.SetCount);
        _child = new(vertices, metric);
        _merger = new(vertices, neighbours, _child, _loops);
        _localSearch = new(vertices, neighbours, metric, _child);
        _isInBlock = new bool[vertices.SetCount];
    }

    /// <summary>
    /// Makes the mother's successor the child that gains most for the variety that it costs the population, if any
    /// beats her.
    /// </summary>
    /// <param name="percentDone">
    /// Later children take more from the father, so that the population converges by the end.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mate(Individual mother, Individual father, EdgeFrequencies frequencies, int percentDone, ulong seed)
    {
        _random = new SeededRandom(seed);
        _cycles.Find(mother.Genes, father.Genes, _random);
        _child.StartFrom(mother.Genes);
        _loops.StartFrom(mother.Genes);
        var bestScore = 0.0;
        for (var cycle = 0; cycle < Math.Min(Children, _cycles.Count); cycle++)
        {
            var grows = _random.Chance(FirstBlockPercent + percentDone);
            var mostGrowing = percentDone < DeepBlocksFromPercent ? 1 : int.MaxValue;
            GatherBlock(cycle, grows ? mostGrowing : 0);
            if (MakeChild(mother.Length / mother.Genes.Length) && _child.Delta < 0)
            {
                var score =
                    -_child.Delta / Math.Max(frequencies.VarietyLost(mother.Genes, _child.Genes, _child.Changed), 1e-6);
                if (score > bestScore)
                {
                    bestScore = score;
                    mother.SetSuccessor(_child.Genes, _child.Changed, _child.Delta);
                }
            }
        }

        // These costs are worked out in tighter loops than the annealer's, and so count for less.
        mother.Work = (_child.Work + (10 * mother.Genes.Length)) * 6 / 10;
    }

    /// <summary>
    /// A cycle, and some smaller ones that it touches. Those share the choice of vertices with it, and often pay only
    /// together.
    /// </summary>
    /// <param name="growing">How many of the block's cycles may bring in others.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherBlock(int centre, int growing)
    {
        _block.Clear();
        _lost.Clear();
        _gained.Clear();
        Include(centre);
        for (var i = 0; i < Math.Min(growing, _block.Count); i++)
        {
            var cycle = _cycles[_block[i]];
            foreach (var set in cycle)
            {
                foreach (var near in (ReadOnlySpan<int>)[set, _child.Mother[set].A, _child.Mother[set].B])
                {
                    foreach (var other in _cycles.Through(near))
                    {
                        if (
                            other >= 0
                            && !_isInBlock[other]
                            && _cycles[other].Length <= cycle.Length
                            && _random.Chance(IncludePercent)
                        )
                        {
                            Include(other);
                        }
                    }
                }
            }
        }

        foreach (var cycle in _block)
        {
            _isInBlock[cycle] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Include(int cycle)
    {
        _block.Add(cycle);
        _isInBlock[cycle] = true;
        _lost.AddRange(_cycles[cycle]);
        _gained.AddRange(_cycles[cycle][1..]);
        _gained.Add(_cycles[cycle][0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MakeChild(long meanEdge)
    {
        ReadOnlySpan<int> lost = CollectionsMarshal.AsSpan(_lost),
            gained = CollectionsMarshal.AsSpan(_gained);
        _child.Reset();
        _child.Exchange(lost, gained);
        _loops.Exchange(lost, gained);
        foreach (var set in _loops.Count > 1 ? lost : [])
        {
            var genes = _child.Genes;
            var gene = _child.Genes[set];
            _child.Choose(set, _child.Between(set, genes[gene.A].Vertex, genes[gene.B].Vertex).Candidate);
        }

        if (!_merger.JoinAll(_random))
        {
            return false;
        }

        _localSearch.Improve(meanEdge);
        return true;
    }
}
