using ToolchainBridge.Probe.Routing.Annealing;

namespace ToolchainBridge.Probe.Routing.Solver;

/// <summary>
/// How a search spends its work. It follows from the problem and the effort alone. A unit of work is roughly one cost.
/// </summary>
/// <param name="Tours">How many tours are annealed, and then bred if there are several.</param>
/// <param name="Annealing">The work for each of them.</param>
internal sealed record SearchBudget(int Tours, long Annealing, Cooling Cooling, long Breeding)
{
    /// <summary>About what two fast cores do in a millisecond.</summary>
    private const int WorkPerMillisecond = 300_000;

    private const int FewestToBreed = 8;
    private const int SmallestPopulation = 6;
    private const int LargestPopulation = 300;

    /// <summary>
    /// A population converges after about this much work for each tour, times the count of sets to the power 1.5.
    /// </summary>
    private const int WorkToConverge = 500;

    private const int SeedingPerSet = 1_200;
    private const int LongAnnealingPerSet = 125_000;
    private const int MostLongAnnealings = 8;
    private const int MergingPercent = 3;

    /// <summary>
    /// Annealing reads all over the board, so with each so many vertices beyond those in the cache a unit takes as long
    /// again.
    /// </summary>
    private const int VerticesPerSlowdown = 14_000;

    private const int VerticesInCache = 5_000;

    private static readonly Cooling Seeding = new(hot: 0.5, warm: 0.15, cold: 0.08);
    private static readonly Cooling Compact = new(hot: 1.2, warm: 0.25, cold: 0.06);
    private static readonly Cooling Scattered = new(hot: 7, warm: 0.9, cold: 0.06);

    public long Work => (Tours * Annealing) + Breeding;

    /// <summary>
    /// With compact sets the order is what matters, and breeding many rough tours finds it best. With scattered ones it
    /// is which regions the tour serves at all. Only a long annealing from a high temperature settles that, so there
    /// are a few of those, merged at the end.
    /// </summary>
    public static SearchBudget For(VertexSets vertices, bool areCompact, RouteEffort effort)
    {
        var sets = vertices.SetCount;
        var milliseconds = Math.Min(2.4 * sets, Math.Min(500 + (1.9 * sets), 4_500 + (0.9 * sets)));
        var effortFactor = effort switch
        {
            RouteEffort.Quick => 0.08,
            RouteEffort.Best => 8,
            _ => 1,
        };
        var work = (long)(WorkPerMillisecond * milliseconds * effortFactor);
        var seeding = (long)SeedingPerSet * sets;
        var population = (int)
            Math.Min(work / (seeding + (WorkToConverge * (double)sets * Math.Sqrt(sets))), LargestPopulation);
        if (areCompact && sets >= FewestToBreed && population >= SmallestPopulation)
        {
            return new SearchBudget(population, seeding, Seeding, work - (population * seeding));
        }

        work = work * VerticesPerSlowdown / (VerticesPerSlowdown + Math.Max(0, vertices.Count - VerticesInCache));

        // An even count keeps two cores busy to the end.
        var tours = (int)Math.Clamp(work / sets / LongAnnealingPerSet / 2 * 2, 1, MostLongAnnealings);
        var merging = tours > 1 && sets >= FewestToBreed ? work * MergingPercent / 100 : 0;
        return new SearchBudget(tours, (work - merging) / tours, areCompact ? Compact : Scattered, merging);
    }
}
