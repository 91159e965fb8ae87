using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Generators.Ptpg;
using ToolchainBridge.Bist.Generators.Toggles;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Designs both kinds of generator for a profile, simulates their gates, and takes the better one within the budget.
/// </summary>
public static class GeneratorDesigner
{
    public static PatternGenerator Design(
        ActivityProfile profile,
        GeneratorRequest request,
        ComponentLibrary? library = null,
        CancellationToken cancellation = default
    )
    {
        library ??= new ComponentLibrary();
        var toggle = ToggleGenerator.Design(profile, request, library, cancellation);
        var designs = new[] { toggle, MatchProfile.Design(profile, request, library, cancellation) }
            .Select(logic => (GeneratorLogic: logic, Score: Measure(logic, profile, request, cancellation)))
            .ToList();

        // The toggle generator is built to fit any budget that the settings allow.
        var (best, score) = designs
            .OrderByDescending(design => design.Score.IsWithinBudget)
            .ThenBy(design => design.Score.Costs.Sum())
            .First();
        var candidates = designs.Select(design => design.Score with { IsChosen = design.Score.Kind == score.Kind });
        return new PatternGenerator(score.Gates, score.FlipFlops, best.Sections, [.. candidates])
        {
            Circuit = best.Circuit,
        };
    }

    /// <summary>The share of cycles in which each line of a generator switches.</summary>
    public static IReadOnlyList<double> Switching(
        PatternGenerator generator,
        int cycles,
        CancellationToken cancellation = default
    ) =>
        [
            .. CircuitSimulator
                .Run(generator.Circuit, cycles, cancellation)
                .Select(line => ActivityMeter.Round(line.Switching)),
        ];

    private static GeneratorCandidate Measure(
        GeneratorLogic logic,
        ActivityProfile profile,
        GeneratorRequest request,
        CancellationToken cancellation
    )
    {
        var segments = Segment.Split(profile);
        var gates = logic.Gates;
        var flipFlops = logic.Circuit.FlipFlops.Count;
        var lines = CircuitSimulator.Run(logic.Circuit, request.Cycles, cancellation);
        return new GeneratorCandidate(
            logic.Sections[0].Kind,
            IsChosen: false,
            gates <= request.Gates * segments.Count && flipFlops <= request.FlipFlops * segments.Count,
            gates,
            flipFlops,
            [.. segments.Select(segment => ActivityMeter.Round(ActivityMeter.Cost(segment, lines)))],
            ActivityMeter.BetweenSegments(profile, lines, line => line / Segment.Size),
            ActivityMeter.MostSwitching(lines)
        );
    }
}
