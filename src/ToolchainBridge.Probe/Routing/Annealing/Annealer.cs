using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Simulated annealing in rounds. A round's batches of moves are proposed against the same tour, each from its own
/// seed, and taken in order. So it does not matter which thread makes a batch, or how many threads there are.
/// </summary>
internal sealed class Annealer<TMetric>(
    VertexSets vertices,
    NeighbourLists neighbours,
    TMetric metric,
    WorkCounter counter
)
    where TMetric : struct, IMetric
{
    /// <summary>A round has one proposal for so many stops. With more, too many moves would clash.</summary>
    private const int StopsPerProposal = 24;

    private const int BatchSize = 24;

    /// <summary>
    /// A thread with fewer batches than this in a round would spend more on being woken than it saves.
    /// </summary>
    private const int BatchesPerThread = 3;

    /// <summary>The shortest tour that it met.</summary>
    public int[] Anneal(int[] start, long work, Cooling cooling, SeededRandom random, int threads)
    {
        var tour = Tour.Of(start, vertices, neighbours, metric);
        var proposals = Math.Max(2, vertices.SetCount / StopsPerProposal);
        MoveList[] batches = [.. Enumerable.Range(0, Math.Max(1, proposals / BatchSize)).Select(_ => new MoveList())];
        var workers = new WorkerPool<RuinAndRecreate<TMetric>>(
            Math.Min(threads, batches.Length / BatchesPerThread),
            () => new(vertices, neighbours, metric, tour)
        );
        var best = start.ToArray();
        var bestLength = tour.Length;
        var seeds = new ulong[batches.Length];
        var temperature = 0.0;
        Action<RuinAndRecreate<TMetric>, int> propose = (search, i) =>
            search.Propose(seeds[i], proposals / batches.Length, temperature, batches[i]);
        for (var done = 0L; done < work;)
        {
            temperature = cooling.At((double)done / work) * bestLength / vertices.SetCount;
            for (var i = 0; i < seeds.Length; i++)
            {
                seeds[i] = random.NextBits();
            }

            workers.Run(batches.Length, propose);
            done += counter.Add(tour.Apply(batches));
            if (tour.Length < bestLength)
            {
                bestLength = tour.Length;
                tour.Order.CopyTo(best, 0);
            }
        }

        return best;
    }
}
