using ToolchainBridge.Bist.Control;
using ToolchainBridge.Bist.Fixture;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning.Start;
using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Bist;

/// <summary>
/// Plans the BIST that a board can really take. A part that it does not fit becomes one with no scan, which changes what is safe, so
/// the board is then judged again without it.
/// </summary>
public static class BoardPlanner
{
    /// <exception cref="InputException">The settings do not fit the board.</exception>
    public static BistPlan Plan(
        BistBoard board,
        BistSettings settings,
        ComponentLibrary? library = null,
        CancellationToken cancellation = default
    )
    {
        List<Finding> findings = [];
        var opcodes = new UserOpcodes(board.Circuit.Parts.Names.Parts, settings);
        var targets = new TargetSet(TargetChoice.Of(board.Circuit, settings, opcodes.IsGiven, findings));
        var volts = new BankVolts(board.Circuit, settings);
        if (targets.All.Count == 0)
        {
            return WithFindings(BistPlanner.Plan(board.Basis with { Parts = [], Interconnects = [] }, settings, library, cancellation));
        }

        var selection = new PartSelection(board, new BistLoopback(board.Circuit), targets, settings);
        if (
            settings is { Parts: null, ControlPins: false }
            && selection.Nodes.Paths.Count > 0
            && selection.OnOneChain() is var chained
            && chained != selection
        )
        {
            findings.Add(OffTheChain(selection, chained));
            selection = chained;
        }

        Finding? throughPins = null;
        Finding? lastCause = null;
        while (selection.Nodes.Paths.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            selection = selection.WithoutIdleParts();
            var controls = new ControlWiring(selection, volts, throughPins is null ? settings : settings with { ControlPins = true });
            var refusals = controls.ShortOfPins.Select(TooFewPins).ToList();
            if (refusals.Count == 0)
            {
                var timed = settings with { ClockMhz = settings.ClockMhz ?? controls.Clock?.Mhz };
                var plan = BistPlanner.Plan(controls.Input(), timed, library, cancellation);
                if (plan.Findings.FirstOrDefault(StartNetwork.IsRefusal) is { } cause)
                {
                    // The parts that were to be reached through their TAPs need control pins after all.
                    throughPins = lastCause = cause;
                    continue;
                }

                refusals = [.. plan.Parts.Where(part => part.FlipFlops > part.Fit!.FlipFlops).Select(TooFewFlipFlops)];
                if (refusals.Count == 0)
                {
                    findings.AddRange(throughPins is null ? [] : [throughPins]);
                    return WithFindings(plan.Parts.Count == 0 ? plan : Complete(WithChain(plan), selection, controls.Clock));
                }
            }

            // The parts that are left may do without control pins.
            throughPins = null;
            findings.AddRange(refusals);
            selection = selection.Without(refusals.Select(refusal => refusal.Part!));
        }

        // With nothing left to test, users still need to know why parts behind TAPs were short of pins.
        findings.AddRange(lastCause is null ? [] : [lastCause]);
        return WithFindings(BistPlanner.Plan(selection.Input, settings, library, cancellation));

        BistPlan WithFindings(BistPlan plan) => plan with { Findings = [.. findings, .. plan.Findings] };

        BistPlan WithChain(BistPlan plan) => new ChainReach(plan, board.Chains).Only is { } chain ? opcodes.AddChain(plan, chain) : plan;

        BistPlan Complete(BistPlan plan, PartSelection final, TestClock? clock) =>
            plan with
            {
                Conditions = new Conditions(final, plan).All(clock, board.Chains),
                Findings =
                [
                    .. plan.Findings,
                    .. ClockFindings.Of(clock, plan, settings),
                    .. new ChainReach(plan, board.Chains).Findings(),
                    .. ConstraintFindings(plan, final.Targets, volts),
                ],
            };
    }

    private static IEnumerable<Finding> ConstraintFindings(BistPlan plan, TargetSet targets, BankVolts volts)
    {
        foreach (var part in plan.Parts.Where(part => part.Constraints is not null))
        {
            var used = part
                .Pins.Where(pin => pin.Turn is not null)
                .Select(pin => pin.Number)
                .Concat(part.ControlPins.Select(pin => pin.Number));
            foreach (var finding in volts.Findings(part.Part, [.. used.Select(number => targets.PinOf(part.Part, number))]))
            {
                yield return finding;
            }
        }

        if (plan.Parts.Where(part => part.Constraints is null && targets[part.Part].IsFpga).ToList() is [_, ..] without)
        {
            var parts = Phrases.List(without.Select(part => part.Part));
            yield return new Finding(Severity.Info, "bist.no-constraints", $"The tools of {parts} take no XDC, LPF or QSF file.")
            {
                Remedy = "Place every port as pins.csv says, and leave all other pins floating.",
            };
        }
    }

    private static Finding OffTheChain(PartSelection all, PartSelection chained) =>
        new(
            Severity.Info,
            "bist.off-chain",
            $"BIST leaves out {Phrases.List(all.Input.Parts.Except(chained.Input.Parts))}, "
                + $"so that the scan chain of {Phrases.List(chained.Input.Parts)} can run it alone."
        )
        {
            Remedy = "To have them all, with wires from the fixture, name them in bist.parts.",
        };

    private static Finding TooFewPins(BistPart part) =>
        Refusal(
            part,
            $"it has no pin for {Phrases.List(part.Fit!.PortsToAdd)} that is safe to drive",
            "Free some of its nets under scan.parts or scan.nets."
        );

    private static Finding TooFewFlipFlops(BistPart part) =>
        Refusal(
            part,
            Invariant($"its least share of the test needs {part.FlipFlops} flip-flops, and it has {part.Fit!.FlipFlops}"),
            "Lower bist.cycles, which sets the width of a counter."
        );

    private static Finding Refusal(BistPart part, string cause, string remedy) =>
        new(Severity.Warning, "bist.does-not-fit", $"{part.Part} gets no BIST: {cause}.") { Part = part.Part, Remedy = remedy };
}
