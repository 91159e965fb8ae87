using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist;

/// <summary>
/// Plans distributed interconnect BIST (Pendurkar, chapters 5 to 8): generators on the drivers, R-MISRs on the
/// receivers.
/// </summary>
public static class BistPlanner
{
    /// <summary>The frequency that is assumed when neither the board nor the settings give one.</summary>
    private const double DefaultMhz = 50;

    /// <exception cref="InputException">The settings do not fit the board.</exception>
    public static BistPlan Plan(
        BistInput input,
        BistSettings settings,
        ComponentLibrary? library = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new BistPlan { ClockMhz = settings.ClockMhz ?? DefaultMhz, Cycles = settings.Cycles };
        var (nodes, stimulus, parts, findings) = LogicAllocation.Fit(
            input,
            settings,
            library ?? new ComponentLibrary(),
            cancellation
        );
        if (stimulus is null)
        {
            return plan with
            {
                Nets = NetOutcomes.Of(input, nodes, []),
                Findings = findings.Count > 0 ? findings : [NothingToTest(input)],
            };
        }

        var steps = new Schedule(parts, stimulus, settings.Cycles).Steps(cancellation);
        findings.AddRange(OverLimit(stimulus.Switching, part: null));
        findings.AddRange(parts.SelectMany(part => OverLimit(part.Switching, part.Part)));
        return plan with
        {
            Id = Schedule.Id(steps, parts),
            TestSeconds = Seconds(steps),
            PassSeconds = Seconds(steps.Where(step => !step.DiagnosisOnly)),
            Turns = stimulus.Turns,
            Switching = stimulus.Switching,
            BetweenSegments = stimulus.BetweenSegments,
            Parts =
            [
                .. parts.Select(part =>
                    part with
                    {
                        TestSeconds = Seconds(steps.Where(step => IsActiveIn(step, part))),
                    }
                ),
            ],
            Steps = steps,
            Nets = NetOutcomes.Of(input, nodes, stimulus.Lines),
            Findings = findings,
        };

        double Seconds(IEnumerable<BistStep> some) =>
            Math.Round(some.Sum(step => (double)step.Cycles) / (plan.ClockMhz * 1e6), 9);
    }

    private static bool IsActiveIn(BistStep step, BistPart part)
    {
        var generating = Schedule.LocalGenerators(step);
        return part.Misr is not null || generating.Count == 0 || generating.Contains(part.Part);
    }

    private static Finding NothingToTest(BistInput input)
    {
        var hasLoopback = input.Parts.Count == 1 && input.NetsBeyondPlug.Count > 0;
        if (input.Parts.Count >= 2 || hasLoopback)
        {
            return new Finding(
                Severity.Warning,
                "bist.no-nets",
                $"No net of {Prose.List(input.Parts)} is safe for BIST to drive."
            )
            {
                Remedy = "See plan.json for each net's reason and remedy.",
            };
        }

        const string Message =
            "There is no BIST plan. BIST needs two parts that can hold test logic, "
            + "or one such part and a loopback plug.";
        return new Finding(Severity.Info, "bist.too-few-parts", Message)
        {
            Remedy = input.Parts is [var only]
                ? $"To test {only}, design a plug with \"tbridge loopback\" and list it under scan.wires."
                : "FPGAs and CPLDs get BIST by default. List your own silicon in bist.parts.",
        };
    }

    /// <param name="part">Null for the limit of the whole board.</param>
    private static IEnumerable<Finding> OverLimit(SwitchingPeak peak, string? part)
    {
        if (peak.Most > peak.Limit)
        {
            var message =
                $"To match the switching profile, BIST switches up to {peak.Most} outputs "
                + $"of {part ?? "the board"} at once, but the limit is {peak.Limit}.";
            yield return new Finding(Severity.Warning, "bist.over-limit", message)
            {
                Part = part,
                Remedy =
                    "Raise the limit if the real bus switches that many. "
                    + "Otherwise remove bist.activity, and BIST will stay within the limit.",
            };
        }
    }
}
