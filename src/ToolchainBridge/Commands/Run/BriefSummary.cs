using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using static System.FormattableString;
using static ToolchainBridge.Common.Prose;

namespace ToolchainBridge.Commands.Run;

/// <summary>
/// What <c>run</c> prints by default. No section grows with the board, so it fits on a screen with the warnings.
/// </summary>
internal static class BriefSummary
{
    private const int MostChains = 3;
    private const int MostFixtureNotes = 3;
    private const int MostSteps = 3;

    public static string Of(RunSummary run)
    {
        var layout = new SummaryLayout(run);
        layout.AddDesignAndCoverage();
        layout.Add("Read", Prose.List([.. run.Inputs.Select(file => file.Path)]));
        layout.AddPlan(
            "Scan",
            Stages.Scan,
            Fit(run.Chains.Select(Chain), MostChains, "chain").DefaultIfEmpty("no usable chain")
        );
        layout.Add(
            "Fixture",
            Fit(run.Chains.SelectMany(chain => chain.FixtureNotes).Distinct(), MostFixtureNotes, "condition")
        );
        layout.AddPlan("Probe", Stages.Probe, Probe(run));
        layout.AddPlan("BIST", Stages.Bist, Bist(run.Bist));
        layout.Add("Missing", MissingParts(run));
        layout.Add("Next", run.NextSteps.Take(MostSteps).Select((step, index) => SummaryLayout.Step(index, step)));
        layout.AddMissingFiles();
        layout.Add("Wrote", $"{Count(run.Files.Count, "file")} in {run.Out}");
        layout.Add("More", More(run));
        return layout.ToString();
    }

    /// <summary>All of the lines if they fit, or else the first ones and a count of the rest.</summary>
    private static List<string> Fit(IEnumerable<string> lines, int most, string noun)
    {
        var all = lines.ToList();
        var shown = most - 1;
        return all.Count <= most
            ? all
            : [.. all.Take(shown), Invariant($"... and {all.Count - shown} more {noun}s (see --verbose)")];
    }

    private static string Chain(RunSummary.ChainFigures chain)
    {
        var code =
            chain.DrivenNets == 0
                ? "no net is toggled"
                : Invariant($"{Count(chain.DrivenNets, "net")} in {Count(chain.Patterns, "pattern")} (switching ")
                    + Invariant($"limit {chain.Ssol})");
        var partTests = chain.FurtherTests.Count == 0 ? "" : $", {Count(chain.FurtherTests.Count, "part test")}";
        var parts =
            chain.Parts.Count <= 4
                ? chain.Parts
                : [chain.Parts[0], Invariant($"{chain.Parts.Count - 2} more"), chain.Parts[^1]];
        return $"{string.Join(" > ", parts)}: {code}{partTests}, {Time(chain.Seconds)}";
    }

    private static string Probe(RunSummary run)
    {
        var board = run.Assembled ? "assembled board" : "bare board";
        if (run is { ProbeMode: ProbeMode.BareBoard, Program: { } program })
        {
            return $"{board}: a program of {Count(program.Continuity + program.Isolation, "step")}, "
                + $"{Time(program.Seconds)}";
        }

        if (run.Routes.Count == 0)
        {
            return "no route";
        }

        var stops = Count(run.Routes.Sum(route => route.Stops), "stop");
        var use = run.Coverage.NeedReference > 0 ? "; it finds faults only against a reference from tbridge learn" : "";
        return $"{board}: {stops}, {Time(run.Routes.Sum(route => route.Seconds))}{use}";
    }

    private static string Bist(RunSummary.BistFigures bist) =>
        bist.Nets == 0
            ? "no plan"
            : $"{Prose.List(bist.Parts)}: would test {Count(bist.Nets, "net")}, once you add its Verilog";

    private static IEnumerable<string> MissingParts(RunSummary run)
    {
        List<string> gaps = [];
        if (run.UnknownParts.Count > 0)
        {
            gaps.Add($"There is no model of {Count(run.UnknownParts.Count, "part")} on the chain's nets.");
        }

        if (run.UntestedParts.Count > 0)
        {
            gaps.Add($"There is no test of {Count(run.UntestedParts.Count, "memory, serial or logic part")}.");
        }

        return gaps.Count == 0 ? [] : [string.Join(' ', gaps)];
    }

    private static string More(RunSummary run)
    {
        var place = run.ReportPath is { } report ? $"Open {report}, or add --verbose" : "Add --verbose";
        var hidden = BriefFindings.CountHidden(run.Findings);
        return hidden == 0 ? $"{place}." : $"{place}, for the details and {Count(hidden, "more finding")}.";
    }
}
