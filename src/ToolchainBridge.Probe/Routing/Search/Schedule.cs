namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>How a search spends its work. It follows from the problem and the effort alone. A unit of work is roughly one cost.</summary>
/// <param name="Tours">How many tours are annealed, and then bred if there are several.</param>
/// <param name="Annealing">The work for each of them.</param>
/// <param name="Hot">The first temperature, in mean edges.</param>
internal sealed record Schedule(int Tours, long Annealing, double Hot, long Breeding)
{
    /// <summary>The last temperature, in mean edges.</summary>
    public const double Cold = 0.08;

    /// <summary>What two cores of a server of 2025 do in a millisecond.</summary>
    private const int WorkPerMillisecond = 250_000;

    private const int FewestToBreed = 8;
    private const int SmallestPopulation = 6;
    private const int LargestPopulation = 300;

    /// <summary>A population meets after about this much work for each tour, times the count of sets to the power 1.5.</summary>
    private const int WorkToMeet = 450;

    private const int SeedingPerSet = 1_200;
    private const int LongAnnealingPerSet = 120_000;
    private const int MostLongAnnealings = 32;
    private const int MergingPercent = 6;

    private const double SeedingHeat = 0.5;
    private const double CompactHeat = 1.5;
    private const double ScatteredHeat = 12;

    public long Work => (Tours * Annealing) + Breeding;

    /// <summary>
    /// With compact sets the order is what matters, and breeding many rough tours finds it best. With scattered ones it is which regions
    /// the tour serves at all. Only a long annealing from great heat settles that, so there are a few of those, merged at the end.
    /// </summary>
    public static Schedule For(int sets, bool areCompact, RouteEffort effort)
    {
        var milliseconds = Math.Min(2.4 * sets, Math.Min(500 + (1.9 * sets), 4_500 + (0.9 * sets)));
        var work = (long)(WorkPerMillisecond * milliseconds * effort switch { RouteEffort.Quick => 0.08, RouteEffort.Best => 8, _ => 1 });
        var seeding = (long)SeedingPerSet * sets;
        var population = (int)Math.Min(work / (seeding + (WorkToMeet * (double)sets * Math.Sqrt(sets))), LargestPopulation);
        if (areCompact && sets >= FewestToBreed && population >= SmallestPopulation)
        {
            return new Schedule(population, seeding, SeedingHeat, work - (population * seeding));
        }

        // An even count keeps two cores busy to the end.
        var tours = (int)Math.Clamp(work / sets / LongAnnealingPerSet / 2 * 2, 1, MostLongAnnealings);
        var merging = tours > 1 && sets >= FewestToBreed ? work * MergingPercent / 100 : 0;
        return new Schedule(tours, (work - merging) / tours, areCompact ? CompactHeat : ScatteredHeat, merging);
    }
}
