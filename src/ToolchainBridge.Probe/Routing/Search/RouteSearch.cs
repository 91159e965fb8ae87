using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Annealing;
using ToolchainBridge.Probe.Routing.Breeding;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>Our solver: tours are built by insertion, annealed side by side, and bred into one. docs/probe.md has the method.</summary>
internal sealed class RouteSearch<TMetric>(Sites sites, TMetric metric, RouteRequest request)
    where TMetric : struct, IMetric
{
    /// <summary>A set with two sites so many mean edges apart is scattered.</summary>
    private const int ScatteredEdges = 6;

    /// <summary>A problem with fewer scattered sets than this counts as compact.</summary>
    private const int ScatteredPercent = 10;

    private readonly Neighbours _neighbours = new(sites, request.Parallel);
    private readonly SeededRandom _random = new((ulong)request.Seed);

    public int[] Run()
    {
        var first = FirstTour(_random);

        // Up to three sets have only one order.
        if (sites.SetCount <= 3)
        {
            return WithBestSites(first);
        }

        var schedule = Schedule.For(sites, AreSetsCompact(first), request.Effort);
        var meter = new Meter(schedule.Work, request);
        var tours = Anneal(first, schedule, meter);
        return schedule.Breeding == 0
            ? tours.MinBy(tour => Tours.Length(tour, metric))!
            : WithBestSites(
                new Breeder<TMetric>(sites, _neighbours, metric, meter).Breed(tours, schedule.Breeding, _random, request.Threads)
            );
    }

    private int[][] Anneal(int[] first, Schedule schedule, Meter meter)
    {
        var annealer = new Annealer<TMetric>(sites, _neighbours, metric, meter);
        var tours = new int[schedule.Tours][];
        var randoms = Array.ConvertAll(tours, _ => new SeededRandom(_random.NextBits()));
        var threadsEach = (request.Threads + tours.Length - 1) / tours.Length;
        Parallel.For(0, tours.Length, request.Parallel, i =>
        {
            var start = i == 0 ? first : FirstTour(randoms[i]);
            tours[i] = WithBestSites(annealer.Anneal(start, schedule.Annealing, schedule.Cooling, randoms[i], threadsEach));
        });
        return tours;
    }

    private bool AreSetsCompact(int[] tour)
    {
        var far = ScatteredEdges * Tours.Length(tour, metric) / tour.Length;
        var scattered = Enumerable
            .Range(0, sites.Count)
            .Where(site => metric.Cost(site, sites.First(sites.SetOf[site])) > far)
            .DistinctBy(site => sites.SetOf[site]);
        return 100L * scattered.Count() < (long)ScatteredPercent * sites.SetCount;
    }

    private int[] FirstTour(SeededRandom random) => new FirstTour<TMetric>(sites, _neighbours, metric).Build(random, request.Cancellation);

    private int[] WithBestSites(int[] tour) => new SiteChoice<TMetric>(sites, metric).Improve(tour, request.Cancellation);
}
