using System.Numerics;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// Makes each line a toggle flip-flop with an annealed enable. Segments whose lines switch together, as the upper bits
/// of a signed bus do, share an LFSR; the others each have their own, and so are independent.
/// </summary>
internal static class ToggleGenerator
{
    private const int MostSegmentsOnOneLfsr = 4;

    // Joint switching this far from independence is more than the noise of a few thousand samples.
    private const double Dependence = 0.02;

    // Synthesis factors common terms out of the enables: none for independent lines, and up to a quarter for lines that
    // are alike.
    private const double Factored = 0.13;

    // A wide profile gets fewer moves for each segment, so that its time stays bounded.
    private const int MovesInAll = 48_000_000;
    private const int MostMoves = 1_600_000;
    private const int FewestMoves = 250_000;

    public static GeneratorLogic Design(
        ActivityProfile profile,
        GeneratorRequest request,
        ComponentLibrary library,
        CancellationToken cancellation
    )
    {
        var polynomial = Polynomial.Primitive(Math.Min(request.Degree, request.FlipFlops - Segment.Size));
        var lfsrGates = BitOperations.PopCount(polynomial.Taps) - 1;

        // The LFSR and each line's XOR come out of the budget, and some is kept back because synthesis may count more
        // than we do.
        var gateLimit = (request.Gates * 85 / 100) - Segment.Size - lfsrGates;
        var moves = Math.Clamp(MovesInAll / Segment.CountOf(profile.Lines.Count), FewestMoves, MostMoves);
        var builder = new CircuitBuilder();
        List<GeneratorSection> sections = [];
        foreach (var group in Groups(profile))
        {
            var chains = library.Get((group.Key(), gateLimit, moves), () =>
                Anneal(group, gateLimit, moves, cancellation)
            );
            var seed = request.Seed(polynomial, group.First / Segment.Size);
            var logic = new SharedLogic(builder, builder.AddLfsr(polynomial, seed));
            foreach (var chain in chains)
            {
                builder.AddToggleLine(logic.Add(chain));
            }

            sections.Add(
                new GeneratorSection(GeneratorKind.Toggle, group.Count, polynomial.ToString(), polynomial.Hex(seed))
            );
        }

        var circuit = builder.Build();
        var plain = circuit.Lines + (sections.Count * lfsrGates);
        return new GeneratorLogic(circuit, sections)
        {
            Gates = circuit.Gates.Count - (int)(Factored * Math.Max(0, circuit.Gates.Count - plain)),
        };
    }

    private static EnableChain[] Anneal(Segment group, int gateLimit, int moves, CancellationToken cancellation)
    {
        EnableChain[] chains = [];
        while (chains.Length < group.Count)
        {
            var lines = Math.Min(Segment.Size, group.Count - chains.Length);
            var linesSoFar = group with { Count = chains.Length + lines };
            chains = ToggleAnnealer.Run(linesSoFar, chains, gateLimit, moves / Segment.Size * lines, cancellation);
        }

        return chains;
    }

    private static List<Segment> Groups(ActivityProfile profile)
    {
        List<Segment> groups = [];
        foreach (var segment in Segment.Split(profile))
        {
            if (
                groups is [.., var last]
                && last.Count < MostSegmentsOnOneLfsr * Segment.Size
                && AreDependent(last, segment)
            )
            {
                groups[^1] = last with { Count = last.Count + segment.Count };
            }
            else
            {
                groups.Add(segment);
            }
        }

        return groups;
    }

    private static bool AreDependent(Segment earlier, Segment later)
    {
        var (_, switching, together) = earlier.Profile;
        var distancesFromIndependence =
            from a in Enumerable.Range(earlier.First, earlier.Count)
            from b in Enumerable.Range(later.First, later.Count)
            select (together[a][b] ?? together[b][a]) - (switching[a] * switching[b]);
        return distancesFromIndependence.OfType<double>().Any(distance => Math.Abs(distance) > Dependence);
    }
}
