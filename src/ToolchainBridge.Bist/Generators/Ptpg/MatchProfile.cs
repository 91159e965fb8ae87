using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// Pendurkar's algorithm of section 6.7: a P-TPG for each segment in turn, cascaded from the one before where that is
/// no worse.
/// </summary>
internal static class MatchProfile
{
    private const int TrialCycles = 16_384;

    public static GeneratorLogic Design(
        ActivityProfile profile,
        GeneratorRequest request,
        ComponentLibrary library,
        CancellationToken cancellation
    )
    {
        var builder = new CircuitBuilder();
        List<GeneratorSection> sections = [];
        Wire[] toggles = [];
        byte[]? earlier = null;
        foreach (var (index, segment) in Segment.Split(profile).Index())
        {
            cancellation.ThrowIfCancellationRequested();

            // A cascaded input is not independent from cycle to cycle, as the Markov model assumes, so a trial run
            // decides.
            var best = Candidates(segment, earlier, library)
                .Select(candidate => (Component: candidate, Toggles: Trial(candidate, earlier, library)))
                .MinBy(trial => Cost(segment, Together(trial.Toggles)));
            var component = best.Component;
            earlier = best.Toggles;
            var seed = request.Seed(PtpgComponent.Source, index);
            toggles = component.AddTo(builder, segment.Count, toggles, seed);
            sections.Add(component.Describe(segment.Count, seed));
        }

        return new GeneratorLogic(builder.Build(), sections);
    }

    /// <summary>
    /// Procedure find_ptpg: the best component for a given input probability, or else for the one that its genes
    /// choose.
    /// </summary>
    public static PtpgComponent Find(Segment segment, int? sixteenths, ComponentLibrary library) =>
        library.Get((segment.Key(), sixteenths), () =>
        {
            var slope = Enumerable
                .Range(0, segment.Count)
                .Sum(line => (line - ((segment.Count - 1) / 2.0)) * segment.Wanted(line, line));
            var best = GeneticSearch.Run(genes =>
                Cost(
                    segment,
                    MarkovSolver.Solve(
                        genes.Register,
                        genes.Weighting(slope < 0),
                        sixteenths ?? genes.InputSixteenths,
                        library
                    )
                )
            );
            return new PtpgComponent(best, best.Weighting(slope < 0), []);
        });

    public static double Cost(Segment segment, double[] together) =>
        segment.Cost((a, b) => together[(a * Segment.Size) + b]);

    private static IEnumerable<PtpgComponent> Candidates(Segment segment, byte[]? earlier, ComponentLibrary library)
    {
        var alone = Find(segment, null, library);
        if (earlier is not null)
        {
            var together = Together(earlier);
            var lines = Enumerable.Range(0, Segment.Size).ToList();
            var nearest = lines.MinBy(line => Math.Abs((Both(line, line) * 16) - alone.Chromosome.InputSixteenths));
            yield return Cascaded(Both(nearest, nearest), nearest);

            // The XOR of two lines is busiest when they are least correlated.
            var (a, b) = lines
                .SelectMany(a => lines.Skip(a + 1).Select(b => (a, b)))
                .MaxBy(pair => Either(pair.a, pair.b));
            yield return Cascaded(Either(a, b), a, b);

            double Both(int a, int b) => together[(a * Segment.Size) + b];
            double Either(int a, int b) => Both(a, a) + Both(b, b) - (2 * Both(a, b));
        }

        yield return alone;

        PtpgComponent Cascaded(double input, params int[] lines) =>
            Find(segment, Math.Clamp((int)Math.Round(input * 16), 1, 15), library) with
            {
                Cascade = lines,
            };
    }

    /// <summary>The lines that switch in each cycle, a bit each.</summary>
    private static byte[] Trial(PtpgComponent component, byte[]? earlier, ComponentLibrary library)
    {
        var lines = library.Get(component.Weighting, component.Weighting.Table);
        var cascade = component.Cascade.Sum(line => 1 << line);
        var random = new SeededRandom(1);
        var toggles = new byte[TrialCycles];
        var state = GatedLfsr.Seed;
        for (var cycle = 0; cycle < toggles.Length; cycle++)
        {
            var input =
                cascade == 0
                    ? random.Next(16) < component.Chromosome.InputSixteenths
                    : int.PopCount(earlier![cycle] & cascade) == 1;
            var next = component.Chromosome.Register.Step(state, input);
            toggles[cycle] = (byte)(lines[state] ^ lines[next]);
            state = next;
        }

        return toggles;
    }

    private static double[] Together(byte[] toggles)
    {
        var shares = new double[GatedLfsr.States];
        foreach (var set in toggles)
        {
            shares[set] += 1.0 / toggles.Length;
        }

        return MarkovSolver.Together(shares);
    }
}
