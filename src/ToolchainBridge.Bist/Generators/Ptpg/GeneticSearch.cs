using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// The search engine of Pendurkar, section 8.1: tournaments, one-point crossover and mutation, with the fittest kept.
/// </summary>
internal static class GeneticSearch
{
    private const int Population = 32;

    // The longest run of table 15.
    private const int Generations = 20;

    public static Chromosome Run(Func<Chromosome, double> cost)
    {
        var random = new SeededRandom(1);
        var ranked = Rank(
            Enumerable.Range(0, Population).Select(_ => new Chromosome(random.Next(1 << Chromosome.Length)))
        );
        for (var generation = 0; generation < Generations; generation++)
        {
            var parents = ranked;
            ranked = Rank(Enumerable.Range(1, Population - 1).Select(_ => Breed(parents, random)).Prepend(parents[0]));
        }

        return ranked[0];

        List<Chromosome> Rank(IEnumerable<Chromosome> chromosomes) => [.. chromosomes.OrderBy(cost)];
    }

    private static Chromosome Breed(List<Chromosome> ranked, SeededRandom random)
    {
        var tail = (1 << (1 + random.Next(Chromosome.Length - 1))) - 1;
        var genes = (Pick() & ~tail) | (Pick() & tail);
        for (var gene = 0; gene < Chromosome.Length; gene++)
        {
            genes ^= random.Next(Chromosome.Length) == 0 ? 1 << gene : 0;
        }

        return new Chromosome(genes);

        int Pick() => ranked[Math.Min(random.Next(ranked.Count), random.Next(ranked.Count))].Genes;
    }
}
