using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Annealing;
using ToolchainBridge.Probe.Routing.Genetic;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Solver;

/// <summary>
/// Our solver: tours are built by insertion, annealed side by side, and bred into one. docs/probe.md has the method.
/// </summary>
internal sealed class RouteSearch<TMetric>(VertexSets vertices, TMetric metric, RouteRequest request)
    where TMetric : struct, IMetric
{
    /// <summary>A set with two vertices so many mean edges apart is scattered.</summary>
    private const int ScatteredEdges = 6;

    /// <summary>A problem with fewer scattered sets than this counts as compact.</summary>
    private const int ScatteredPercent = 10;

    private readonly NeighbourLists _neighbours = new(vertices, request.Parallel);
    private readonly SeededRandom _random = new((ulong)request.Seed);

    public int[] Run()
    {
        var first = FirstTour(_random);

        // Up to three sets have only one order.
        if (vertices.SetCount <= 3)
        {
            return WithBestVertices(first);
        }

        var budget = SearchBudget.For(vertices, AreSetsCompact(first), request.Effort);
        var counter = new WorkCounter(budget.Work, request);
        var tours = Anneal(first, budget, counter);
        if (budget.Breeding == 0)
        {
            return tours.MinBy(tour => Tours.Length(tour, metric))!;
        }

        var genetic = new GeneticAlgorithm<TMetric>(vertices, _neighbours, metric, counter);
        return WithBestVertices(genetic.Breed(tours, budget.Breeding, _random, request.Threads));
    }

    /// <inheritdoc cref="IRouteProblem.Anneal"/>
    public int[] Anneal(int[]? start, long work, Cooling cooling)
    {
        start ??= FirstTour(_random);
        var annealer = new Annealer<TMetric>(vertices, _neighbours, metric, new WorkCounter(work, request));
        var tour = vertices.SetCount <= 3 ? start : annealer.Anneal(start, work, cooling, _random, request.Threads);
        return cooling.Part == cooling.Parts - 1 ? WithBestVertices(tour) : tour;
    }

    private int[][] Anneal(int[] first, SearchBudget budget, WorkCounter counter)
    {
        var annealer = new Annealer<TMetric>(vertices, _neighbours, metric, counter);
        var tours = new int[budget.Tours][];
        var randoms = Array.ConvertAll(tours, _ => new SeededRandom(_random.NextBits()));
        var threadsEach = (request.Threads + tours.Length - 1) / tours.Length;
        Parallel.For(0, tours.Length, request.Parallel, i =>
        {
            var start = i == 0 ? first : FirstTour(randoms[i]);
            tours[i] = WithBestVertices(
                annealer.Anneal(start, budget.Annealing, budget.Cooling, randoms[i], threadsEach)
            );
        });
        return tours;
    }

    private bool AreSetsCompact(int[] tour)
    {
        var far = ScatteredEdges * Tours.Length(tour, metric) / tour.Length;
        var scattered = Enumerable
            .Range(0, vertices.Count)
            .Where(vertex => metric.Cost(vertex, vertices.First(vertices.SetOf[vertex])) > far)
            .DistinctBy(vertex => vertices.SetOf[vertex]);
        return 100L * scattered.Count() < (long)ScatteredPercent * vertices.SetCount;
    }

    private int[] FirstTour(SeededRandom random) =>
        new RandomInsertion<TMetric>(vertices, _neighbours, metric).Build(random, request.Cancellation);

    private int[] WithBestVertices(int[] tour) =>
        new ClusterOptimisation<TMetric>(vertices, metric).Improve(tour, request.Cancellation);
}
