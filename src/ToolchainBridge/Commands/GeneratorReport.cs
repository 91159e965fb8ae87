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
        if (most > limit)
        {
            var message = $"To match the profile, up to {most} lines switch at once, but the limit is {limit}.";
            yield return new Finding(Severity.Warning, "bist.over-limit", message);
        }
    }

    public string Text()
    {
        var header = Row(
            "Generator",
            "Gates",
            "Flip-flops",
            "Most at once",
            "Between segments",
            "Cost of each 8 lines"
        );
        return header + string.Concat(Generator.Candidates.Select(RowOf));
    }

    private static string Row(string name, string gates, string flipFlops, string most, string between, string costs) =>
        $"{name,-22}{gates,7}{flipFlops,12} {most,13}  {between,-19} {costs}\n";

    private static string NameOf(GeneratorCandidate candidate)
    {
        var kind = candidate.Kind == GeneratorKind.Ptpg ? "P-TPG" : "toggle";
        return candidate switch
        {
            { IsChosen: true } => $"{kind} (chosen)",
            { IsWithinBudget: false } => $"{kind} (over budget)",
            _ => kind,
        };
    }

    private string RowOf(GeneratorCandidate candidate)
    {
        var most = Switching.Limit is { } limit
            ? $"{candidate.MostSwitching} (limit {limit})"
            : $"{candidate.MostSwitching}";
        var between = candidate.BetweenSegments is { } error
            ? $"{error.Sum:0.00}, worst {error.Worst:0.000}"
            : "not given";
        var costs =
            candidate.Costs.Count > MostCostsShown
                ? $"mean {candidate.Costs.Average():0.00}, worst {candidate.Costs.Max():0.00}"
                : string.Join(' ', candidate.Costs.Select(cost => $"{cost:0.00}"));
        return Row(NameOf(candidate), $"{candidate.Gates}", $"{candidate.FlipFlops}", most, between, costs);
    }

    internal sealed record LineSwitching(string Name, double Wanted, double Achieved);
}
