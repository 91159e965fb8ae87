using ToolchainBridge.Bist;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Commands;

/// <summary>What <c>tbridge bist</c> prints, and stores as <c>generator.json</c>.</summary>
/// <param name="Budget">The gates and flip-flops allowed for each 8 lines, and the cycles that were simulated.</param>
internal sealed record GeneratorReport(
    int Version,
    GeneratorRequest Budget,
    SwitchingPeak Switching,
    PatternGenerator Generator,
    IReadOnlyList<GeneratorReport.LineSwitching> Lines
)
{
    private const int MostCostsShown = 8;

    public static GeneratorReport Of(
        ActivityProfile profile,
        PatternGenerator generator,
        GeneratorRequest request,
        int? limit,
        CancellationToken cancellation
    )
    {
        var achieved = GeneratorDesigner.Switching(generator, request.Cycles, cancellation);
        var peak = new SwitchingPeak(generator.Candidates.First(candidate => candidate.IsChosen).MostSwitching, limit);
        return new(
            BistJson.Version,
            request,
            peak,
            generator,
            [.. profile.Lines.Select((name, line) => new LineSwitching(name, profile.Switching[line], achieved[line]))]
        );
    }

    public IEnumerable<Finding> Findings()
    {
        var (most, limit) = Switching;
        return most > limit
            ? [new(Severity.Warning, "bist.over-limit", $"To match the profile, up to {most} lines switch at once; the limit is {limit}.")]
            : [];
    }

    public string Text()
    {
        var text = $"{"Generator",-22}{"Gates",7}{"Flip-flops",12}{"Most at once",14}  {"Between segments",-20}Cost of each 8 lines\n";
        foreach (var candidate in Generator.Candidates)
        {
            var name =
                (candidate.Kind == GeneratorKind.Ptpg ? "P-TPG" : "toggle")
                + (
                    candidate.IsChosen ? " (taken)"
                    : candidate.IsWithinBudget ? ""
                    : " (over budget)"
                );
            var between = candidate.BetweenSegments is { } error ? $"{error.Sum:0.00}, worst {error.Worst:0.000}" : "not given";
            var costs =
                candidate.Costs.Count > MostCostsShown
                    ? $"mean {candidate.Costs.Average():0.00}, worst {candidate.Costs.Max():0.00}"
                    : string.Join(' ', candidate.Costs.Select(cost => $"{cost:0.00}"));
            var most = Switching.Limit is { } limit ? $"{candidate.MostSwitching} (limit {limit})" : $"{candidate.MostSwitching}";
            text += $"{name,-22}{candidate.Gates,7}{candidate.FlipFlops,12} {most,13}  {between,-19} {costs}\n";
        }

        return text;
    }

    internal sealed record LineSwitching(string Name, double Wanted, double Achieved);
}
