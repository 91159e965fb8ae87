using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// Combines the best parts of several tours. In each generation they stand in a random ring, and each mates with the
/// next.
/// </summary>
internal sealed class GeneticAlgorithm<TMetric>(
    VertexSets vertices,
    NeighbourLists neighbours,
    TMetric metric,
    WorkCounter counter
)
    where TMetric : struct, IMetric
{
    /// <summary>The search ends after so many generations in which no tour got shorter.</summary>
    private const int MostIdleGenerations = 8;

    /// <summary>The shortest tour, once the work is spent or the population has converged.</summary>
    public int[] Breed(int[][] tours, long work, SeededRandom random, int threads)
    {
        var population = Array.ConvertAll(tours, tour => new Individual(tour, Tours.Length(tour, metric), vertices));
        var frequencies = new EdgeFrequencies(population);
        var workers = new WorkerPool<EdgeAssemblyCrossover<TMetric>>(Math.Min(threads, population.Length / 2), () =>
            new(vertices, neighbours, metric)
        );
        var done = 0L;
        for (var idleGenerations = 0; done < work && idleGenerations < MostIdleGenerations;)
        {
            random.Shuffle<Individual>(population);
            var seeds = Array.ConvertAll(population, _ => random.NextBits());
            var percent = (int)(100 * done / work);
            workers.Run(population.Length, (crossover, i) =>
                crossover.Mate(population[i], population[(i + 1) % population.Length], frequencies, percent, seeds[i])
            );
            done += counter.Add(population.Sum(individual => individual.Work));
            idleGenerations = population.Any(individual => individual.HasSuccessor) ? 0 : idleGenerations + 1;
            Array.ForEach(population, individual => individual.AdoptSuccessor(frequencies));
        }

        return population.MinBy(individual => individual.Length)!.ToTour();
    }
}
