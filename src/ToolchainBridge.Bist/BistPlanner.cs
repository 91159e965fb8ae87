using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist;

/// <summary>
/// Plans distributed interconnect BIST (Pendurkar, chapters 5 to 8): generators on the drivers, R-MISRs on the receivers.
/// </summary>
public static class BistPlanner
{
    /// <summary>The rate of a test clock of which nothing more is known.</summary>
    private const double UsualMhz = 50;

    /// <exception cref="InputException">The settings do not fit the board.</exception>
    public static BistPlan Plan(
        BistInput input,
        BistSettings settings,
        ComponentLibrary? library = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new BistPlan { ClockMhz = settings.ClockMhz ?? UsualMhz, Cycles = settings.Cycles };
        var (nodes, stimulus, parts, findings) = LogicAllocation.Fit(input, settings, library ?? new ComponentLibrary(), cancellation);
        if (stimulus is null)
        {
            return plan with { Nets = NetTable.Of(input, nodes, []), Findings = findings.Count > 0 ? findings : [NothingToTest(input)] };
        }

        var steps = new Schedule(parts, stimulus, settings.Cycles).Steps(cancellation);
        findings.AddRange(
            parts.Select(part => OverLimit(part.Switching, part.Part)).Prepend(OverLimit(stimulus.Switching, null)).OfType<Finding>()
        );
        return plan with
        {
            Id = Schedule.Id(steps, parts),
            TestSeconds = Seconds(steps),
            PassSeconds = Seconds(steps.Where(step => !step.DiagnosisOnly)),
            Turns = stimulus.Turns,
            Switching = stimulus.Switching,
            BetweenSegments = stimulus.BetweenSegments,
            Parts = [.. parts.Select(part => part with { TestSeconds = Seconds(steps.Where(step => TakesPart(part, step))) })],
            Steps = steps,
            Nets = NetTable.Of(input, nodes, stimulus.Lines),
            Findings = findings,
        };

        double Seconds(IEnumerable<BistStep> some) => Math.Round(some.Sum(step => (double)step.Cycles) / (plan.ClockMhz * 1e6), 9);
    }

    private static bool TakesPart(BistPart part, BistStep step) =>
        part.Misr is not null || Schedule.LocalGenerators(step) is not [_, ..] local || local.Contains(part.Part);

    private static Finding NothingToTest(BistInput input) =>
        input.Parts.Count < 2 && (input.Parts.Count == 0 || input.NetsBeyondPlug.Count == 0)
            ? new(
                Severity.Info,
                "bist.too-few-parts",
                "There is no BIST plan: it needs two parts that take logic, or one and a loopback plug."
            )
            {
                Remedy = input.Parts is [var only]
                    ? $"To test {only} across a plug, have \"tbridge loopback\" design one, and list it under scan.wires."
                    : "FPGAs and CPLDs are taken by default. Name your own silicon in bist.parts.",
            }
            : new(Severity.Warning, "bist.no-nets", $"No net of {Phrases.List(input.Parts)} is safe for BIST to drive.")
            {
                Remedy = "plan.json gives each net's reason and remedy.",
            };

    private static Finding? OverLimit(SwitchingPeak peak, string? part) =>
        peak.Most > peak.Limit
            ? new(
                Severity.Warning,
                "bist.over-limit",
                $"To match the activity profile, BIST switches up to {peak.Most} outputs "
                    + $"of {part ?? "the board"} at once; the limit is {peak.Limit}."
            )
            {
                Part = part,
                Remedy = "Raise the limit if the real bus switches as many, or remove bist.activity for a flat profile that keeps it.",
            }
            : null;
}
