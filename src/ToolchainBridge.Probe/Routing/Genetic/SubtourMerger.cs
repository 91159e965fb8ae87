using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// Makes one tour of a child's loops, by joining the smallest to a neighbour with an exchange of two edges, again and
/// again.
/// </summary>
internal sealed class SubtourMerger<TMetric>(
    VertexSets vertices,
    NeighbourLists neighbours,
    Offspring<TMetric> child,
    Subtours loops
)
    where TMetric : struct, IMetric
{
    private const int MostMembersTried = 40;
    private const int NeighboursTried = 6;
    private const int ShortListLength = 4;

    /// <summary>
    /// The joins that are cheapest with the present vertices. Only these are costed again with the best ones.
    /// </summary>
    private readonly Join[] _shortList = new Join[ShortListLength];
    private int _listed;

    /// <summary>False when some loop has no neighbour in another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool JoinAll(SeededRandom random)
    {
        while (loops.Count > 1)
        {
            ListJoins(loops.Smallest(), random);
            if (_listed == 0)
            {
                return false;
            }

            var best = new Cheapest();
            for (var i = 0; i < _listed; i++)
            {
                var (cost, a, nextToA, b, nextToB) = _shortList[i];
                best.Offer(
                    cost - child.SavingOnJoin(a, nextToA, b, nextToB) - child.SavingOnJoin(nextToA, a, nextToB, b),
                    i
                );
            }

            var join = _shortList[best.Candidate];
            child.Exchange([join.A, join.NextToA, join.B, join.NextToB], [join.A, join.B, join.NextToA, join.NextToB]);
            loops.Join(join.A, join.B);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListJoins(ReadOnlySpan<int> members, SeededRandom random)
    {
        _listed = 0;
        var loop = loops.LoopOf(members[0]);
        var stride = 1 + (members.Length / MostMembersTried);
        var genes = child.Genes;
        for (var i = random.Next(stride); i < members.Length; i += stride)
        {
            var a = members[i];
            foreach (var clump in neighbours.Of(genes[a].Vertex)[..NeighboursTried])
            {
                if (clump < vertices.Count && vertices.SetOf[clump] is var b && loops.LoopOf(b) != loop)
                {
                    var across = child.Cost(a, b);
                    for (var way = 0; way < 4; way++)
                    {
                        var nextToA = way < 2 ? genes[a].A : genes[a].B;
                        var nextToB = way % 2 == 0 ? genes[b].A : genes[b].B;
                        var cost =
                            across - child.Cost(a, nextToA) + child.Cost(nextToA, nextToB) - child.Cost(b, nextToB);
                        if (_listed < _shortList.Length || cost < _shortList[^1].Cost)
                        {
                            List(new Join(cost, a, nextToA, b, nextToB));
                        }
                    }

                    child.Work += 20;
                }
            }

            child.Work += 4 * NeighboursTried;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(Join join)
    {
        foreach (var listed in _shortList.AsSpan(0, _listed))
        {
            if ((listed.A, listed.NextToA, listed.B, listed.NextToB) == (join.NextToA, join.A, join.NextToB, join.B))
            {
                return;
            }
        }

        _listed = Math.Min(_listed + 1, _shortList.Length);
        var slot = _listed - 1;
        for (; slot > 0 && _shortList[slot - 1].Cost > join.Cost; slot--)
        {
            _shortList[slot] = _shortList[slot - 1];
        }

        _shortList[slot] = join;
    }

    private readonly record struct Join(int Cost, int A, int NextToA, int B, int NextToB);
}
