using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Breeding;

/// <summary>
/// Combines the best parts of several tours. In each generation they stand in a random ring, and each mates with the next.
/// </summary>
internal sealed class Breeder<TMetric>(Sites sites, Neighbours neighbours, TMetric metric, Meter meter)
    where TMetric : struct, IMetric
{
    /// <summary>The search ends after so many generations in which no tour got shorter.</summary>
    private const int Patience = 8;

    /// <summary>The shortest tour, once the work is spent or the population has met.</summary>
    public int[] Breed(int[][] tours, long work, SeededRandom random, int threads)
    {
        var members = Array.ConvertAll(tours, tour => new Member(tour, Tours.Length(tour, metric), sites));
        var census = new EdgeCensus(members);
        var crew = new Crew<Crossover<TMetric>>(Math.Min(threads, members.Length / 2), () => new(sites, neighbours, metric));
        var done = 0L;
        for (var barren = 0; done < work && barren < Patience;)
        {
            random.Shuffle<Member>(members);
            var (seeds, percent) = (Array.ConvertAll(members, _ => random.NextBits()), (int)(100 * done / work));
            crew.Run(members.Length, (crossover, i) =>
                crossover.Mate(members[i], members[(i + 1) % members.Length], census, percent, seeds[i])
            );
            done += meter.Add(members.Sum(member => member.Work));
            barren = members.Any(member => member.HasHeir) ? 0 : barren + 1;
            Array.ForEach(members, member => member.Succeed(census));
        }

        return members.MinBy(member => member.Length)!.ToTour();
    }
}
