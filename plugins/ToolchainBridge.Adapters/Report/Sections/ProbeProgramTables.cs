using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>What the probe's section says of a program: its steps with their limits, and what it leaves out.</summary>
internal static class ProbeProgramTables
{
    public static Markup Of(ProbePlan plan)
    {
        if (plan.Program is not { } program)
        {
            return Markup.None;
        }

        var purpose = plan.Assembled ? "neighbouring pins for solder bridges" : "the bare board";
        var probes = program.DoubleSided ? "two probes on each side" : "two probes on one side at a time";
        var stepsByLimit = program.Steps.CountBy(step => (step.Test, step.LimitOhms)).OrderBy(kind => kind.Key);
        var untestedByReason = program
            .Untested.GroupBy(step => (step.Test, step.Why.Code))
            .OrderByDescending(kind => kind.Count());
        Markup steps = $"""
            <p>A program tests {purpose}, with {probes}. The prober profile is "{plan.Machine.Name}".
            The program takes {Prose.Time(program.Cost.Seconds)}, of which
            {Prose.Time(program.Cost.MoveSeconds)} is travel.</p>
            <table class="list"><thead><tr><th class="number">Steps</th><th>Test</th><th>Limit</th></tr></thead>
            {Markup.Each(stepsByLimit, StepRow)}
            </table>
            """;
        Markup untested = $"""
            <h3>What the program leaves out</h3>
            <table class="list"><thead><tr><th class="number">Steps</th><th>Test</th><th>Code</th><th>Example</th>
            <th>Reason</th><th>Remedy</th></tr></thead>
            {Markup.Each(untestedByReason, UntestedRow)}
            </table>
            """;
        return $"{Markup.If(program.Steps.Count > 0, steps)}{Markup.If(program.Untested.Count > 0, untested)}";
    }

    private static string NameOf(ProbeTest test) => test == ProbeTest.Continuity ? "Continuity" : "Isolation";

    private static string BoundOf(ProbeTest test) => test == ProbeTest.Continuity ? "at most" : "at least";

    private static Markup StepRow(KeyValuePair<(ProbeTest Test, double LimitOhms), int> kind) =>
        $"""
            <tr><td class="number">{kind.Value:N0}</td><td>{NameOf(kind.Key.Test)}</td>
            <td>{BoundOf(kind.Key.Test)} {kind.Key.LimitOhms:#,0.###} Ω</td></tr>
            """;

    private static Markup UntestedRow(IEnumerable<UntestedStep> alike)
    {
        var step = alike.First();
        var nets = step.OtherNet is null
            ? BoardLink.ToNet(step.Net)
            : $"{BoardLink.ToNet(step.Net)} and {BoardLink.ToNet(step.OtherNet)}";
        return $"""
            <tr><td class="number">{alike.Count():N0}</td><td>{NameOf(step.Test)}</td>
            <td class="code">{step.Why.Code}</td><td>{nets}</td>
            <td>{step.Why.Reason}</td><td>{step.Why.Remedy}</td></tr>
            """;
    }
}
