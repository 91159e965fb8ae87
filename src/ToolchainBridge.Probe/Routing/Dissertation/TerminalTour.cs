using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Dissertation;

/// <summary>
/// Construct_Terminal_Tour, from chapter 4 of Pendurkar's dissertation. Every place in the tour is tried, so it is
/// quadratic.
/// </summary>
internal sealed class TerminalTour<TMetric>(VertexSets vertices, TMetric metric, RouteRequest request)
    where TMetric : struct, IMetric
{
    private readonly List<int> _tour = [];
    private int _steps;

    private bool Shuffles =>
        request.Method
            is RouteMethod.Shuffle
                or RouteMethod.ImprovedShuffle
                or RouteMethod.FarthestShuffle
                or RouteMethod.FarthestImprovedShuffle;

    public int[] Construct(SeededRandom random)
    {
        if (
            request.Method
            is RouteMethod.FarthestInsertion
                or RouteMethod.FarthestShuffle
                or RouteMethod.FarthestImprovedShuffle
        )
        {
            InsertFarthestFirst();
        }
        else
        {
            InsertArbitrarily(random, improved: request.Method != RouteMethod.ArbitraryInsertion);
        }

        if (Shuffles)
        {
            Shuffle(improved: request.Method is RouteMethod.ImprovedShuffle or RouteMethod.FarthestImprovedShuffle);
        }

        return [.. _tour];
    }

    // Section 4.2: a random terminal and its nearest neighbour are the first subtour.
    private void InsertArbitrarily(SeededRandom random, bool improved)
    {
        int[] sets = [.. Enumerable.Range(0, vertices.SetCount)];
        random.Shuffle<int>(sets);
        var start = vertices.First(sets[0]) + random.Next(vertices.Size(sets[0]));
        var nearest = Enumerable
            .Range(0, vertices.Count)
            .Where(vertex => vertices.SetOf[vertex] != sets[0])
            .MinBy(vertex => metric.Cost(start, vertex));
        _tour.AddRange(start, nearest);
        foreach (var set in sets.Skip(1).Where(set => set != vertices.SetOf[nearest]))
        {
            Insert(vertices.First(set), improved ? vertices.Size(set) : 1);
        }
    }

    // Sections 4.2 and 4.3. The distance of a net, from another or from the subtour, is that of its nearest terminal.
    private void InsertFarthestFirst()
    {
        var distance = new int[vertices.SetCount];
        Array.Fill(distance, int.MaxValue);
        _tour.AddRange(FarthestPair());
        _tour.ForEach(vertex => Approach(vertex, distance));
        while (_tour.Count < vertices.SetCount)
        {
            var set = Array.IndexOf(distance, distance.Max());
            Approach(Insert(vertices.First(set), vertices.Size(set)), distance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FarthestPair()
    {
        var farthest = (Cost: -1, From: 0, To: 0);
        for (var set = 0; set < vertices.SetCount; set++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            for (var other = 0; other < set; other++)
            {
                var closest = (Cost: int.MaxValue, From: 0, To: 0);
                for (var from = vertices.First(set); from < vertices.End(set) && closest.Cost > farthest.Cost; from++)
                {
                    for (var to = vertices.First(other); to < vertices.End(other); to++)
                    {
                        var cost = metric.Cost(from, to);
                        closest = cost < closest.Cost ? (cost, from, to) : closest;
                    }
                }

                farthest = closest.Cost > farthest.Cost ? closest : farthest;
            }
        }

        return [farthest.From, farthest.To];
    }

    /// <summary>Brings each net's distance up to date with a new stop. A probed net's is -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Approach(int stop, int[] distance)
    {
        distance[vertices.SetOf[stop]] = -1;
        for (var vertex = 0; vertex < vertices.Count; vertex++)
        {
            distance[vertices.SetOf[vertex]] = Math.Min(distance[vertices.SetOf[vertex]], metric.Cost(stop, vertex));
        }
    }

    // Section 4.4: one pass over the terminals.
    private void Shuffle(bool improved)
    {
        foreach (var vertex in _tour.ToArray())
        {
            _tour.Remove(vertex);
            var set = vertices.SetOf[vertex];
            Insert(improved ? vertices.First(set) : vertex, improved ? vertices.Size(set) : 1);
        }
    }

    /// <summary>
    /// Section 4.3: of a range of terminals r, inserts the one with the least Cpr + Crq - Cpq over the edges pq.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Insert(int first, int count)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        request.Progress?.Report(_steps++ / (vertices.SetCount * (Shuffles ? 2.0 : 1.0)));
        var tour = CollectionsMarshal.AsSpan(_tour);
        var best = (Cost: int.MaxValue, Vertex: first, Position: 0);
        for (int position = 0, p = tour[^1]; position < tour.Length; p = tour[position++])
        {
            var q = tour[position];
            var direct = metric.Cost(p, tour[position]);
            for (var r = first; r < first + count; r++)
            {
                var cost = metric.Cost(p, r) + metric.Cost(r, q) - direct;
                if (cost < best.Cost)
                {
                    best = (cost, r, position);
                }
            }
        }

        _tour.Insert(best.Position, best.Vertex);
        return best.Vertex;
    }
}
