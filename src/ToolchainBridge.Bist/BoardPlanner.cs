using ToolchainBridge.Bist.Control;
using ToolchainBridge.Bist.Fixture;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning.Start;
using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Bist;

/// <summary>
/// Plans the BIST that fits a board's real parts. A part that is too small is left out and then counts as a part with
/// no scan. That changes which nets are safe, so the board is judged again without it.
/// </summary>
public sealed class BoardPlanner
{
    private readonly List<Finding> _findings = [];
    private readonly BistBoard _board;
    private readonly BistSettings _settings;
    private readonly ComponentLibrary? _library;
    private readonly CancellationToken _cancellation;
    private readonly UserOpcodes _opcodes;
    private readonly TargetSet _targets;
    private readonly BankVolts _volts;

    private BoardPlanner(
        BistBoard board,
        BistSettings settings,
        ComponentLibrary? library,
        CancellationToken cancellation
    )
    {
        _board = board;
        _settings = settings;
        _library = library;
        _cancellation = cancellation;
        _opcodes = new UserOpcodes(board.Circuit.Parts.Names.Parts, settings);
        _targets = new TargetSet(TargetChoice.Of(board.Circuit, settings, _opcodes.IsGiven, _findings));
        _volts = new BankVolts(board.Circuit, settings);
    }

    /// <exception cref="InputException">The settings do not fit the board.</exception>
    public static BistPlan Plan(
        BistBoard board,
        BistSettings settings,
        ComponentLibrary? library = null,
        CancellationToken cancellation = default
    )
    {
        var planner = new BoardPlanner(board, settings, library, cancellation);
        var plan =
            planner._targets.All.Count == 0
                ? planner.PlanLogic(board.Basis with { Parts = [], Interconnects = [] }, settings)
                : planner.PlanPartsThatFit(planner.SelectParts());
        return plan with { Findings = [.. planner._findings, .. plan.Findings] };
    }

    /// <summary>
    /// Unless the settings choose the parts or control pins, prefers the parts that one scan chain can control.
    /// </summary>
    private PartSelection SelectParts()
    {
        var all = new PartSelection(_board, new BistLoopback(_board.Circuit), _targets, _settings);
        if (_settings.Parts is not null || _settings.ControlPins || all.Nodes.Paths.Count == 0)
        {
            return all;
        }

        var chained = all.OnOneChain();
        if (chained != all)
        {
            _findings.Add(OffTheChain(all, chained));
        }

        return chained;
    }

    /// <summary>
    /// Drops the parts that lack pins or flip-flops, and tries again, until the rest fit or no net is left.
    /// </summary>
    private BistPlan PlanPartsThatFit(PartSelection selection)
    {
        var needsControlPins = false;
        Finding? whyControlPins = null;
        while (selection.Nodes.Paths.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            selection = selection.WithoutIdleParts();
            var controls = new ControlWiring(
                selection,
                _volts,
                needsControlPins ? _settings with { ControlPins = true } : _settings
            );
            var tooSmall = controls.ShortOfPins.Select(TooFewPins).ToList();
            if (tooSmall.Count == 0)
            {
                var plan = PlanLogic(
                    controls.Input(),
                    _settings with
                    {
                        ClockMhz = _settings.ClockMhz ?? controls.Clock?.Mhz,
                    }
                );
                if (plan.Findings.FirstOrDefault(StartNetwork.DemandsControlPins) is { } cause)
                {
                    // The parts that were to be controlled through their TAPs need control pins after all.
                    needsControlPins = true;
                    whyControlPins = cause;
                    continue;
                }

                tooSmall = [.. plan.Parts.Where(part => part.FlipFlops > part.Fit!.FlipFlops).Select(TooFewFlipFlops)];
                if (tooSmall.Count == 0)
                {
                    if (needsControlPins)
                    {
                        _findings.Add(whyControlPins!);
                    }

                    return plan.Parts.Count == 0 ? plan : Complete(plan, selection, controls.Clock);
                }
            }

            _findings.AddRange(tooSmall);
            selection = selection.Without(tooSmall.Select(finding => finding.Part!));

            // The remaining parts may be able to use their TAPs.
            needsControlPins = false;
        }

        // With nothing left to test, users still need to know why parts with user registers were short of pins.
        if (whyControlPins is not null)
        {
            _findings.Add(whyControlPins);
        }

        return PlanLogic(selection.Input, _settings);
    }

    private BistPlan PlanLogic(BistInput input, BistSettings settings) =>
        BistPlanner.Plan(input, settings, _library, _cancellation);

    /// <summary>Adds the chain that runs the plan, the fixture's conditions, and the findings about both.</summary>
    private BistPlan Complete(BistPlan plan, PartSelection selection, TestClock? clock)
    {
        var reach = new ChainReach(plan, _board.Chains);
        if (reach.Only is { } chain)
        {
            plan = _opcodes.AddChain(plan, chain);
        }

        return plan with
        {
            Conditions = new Conditions(selection, plan).All(clock, reach),
            Findings =
            [
                .. plan.Findings,
                .. ClockFindings.Of(clock, plan, _settings),
                .. reach.Findings(),
                .. plan.Parts.Where(part => part.Constraints is not null).SelectMany(VoltageFindings),
                .. MissingConstraints(plan),
            ],
        };
    }

    private IEnumerable<Finding> VoltageFindings(BistPart part)
    {
        var testPins = part.Pins.Where(pin => pin.Turn is not null).Select(pin => pin.Number);
        var usedPins = testPins.Concat(part.ControlPins.Select(pin => pin.Number));
        return _volts.Findings(part.Part, [.. usedPins.Select(number => _targets.PinOf(part.Part, number))]);
    }

    private IEnumerable<Finding> MissingConstraints(BistPlan plan)
    {
        var fpgas = plan.Parts.Where(part => part.Constraints is null && _targets[part.Part].IsFpga).ToList();
        if (fpgas.Count > 0)
        {
            var message =
                $"No constraint file was written for {Prose.List(fpgas.Select(part => part.Part))}, "
                + "whose tools do not read XDC, LPF or QSF.";
            yield return new Finding(Severity.Info, "bist.no-constraints", message)
            {
                Remedy = "Assign every port to the pin that pins.csv gives, and leave all other pins floating.",
            };
        }
    }

    private static Finding OffTheChain(PartSelection all, PartSelection chained) =>
        new(
            Severity.Info,
            "bist.off-chain",
            $"BIST leaves out {Prose.List(all.Input.Parts.Except(chained.Input.Parts))}, "
                + $"so that the scan chain of {Prose.List(chained.Input.Parts)} can run the test "
                + "with no further wires."
        )
        {
            Remedy = "To include them, list all the parts in bist.parts. The fixture then needs more wires.",
        };

    private static Finding TooFewPins(BistPart part) =>
        DoesNotFit(
            part,
            $"it has no pin that is safe to use for {Prose.List(part.Fit!.PortsToAdd)}",
            "Make more of its nets safe to drive, with scan.parts or scan.nets."
        );

    private static Finding TooFewFlipFlops(BistPart part) =>
        DoesNotFit(
            part,
            Invariant($"the smallest test needs {part.FlipFlops} flip-flops and it has {part.Fit!.FlipFlops}"),
            "Lower bist.cycles, which sets the width of a counter."
        );

    private static Finding DoesNotFit(BistPart part, string cause, string remedy) =>
        new(Severity.Warning, "bist.does-not-fit", $"{part.Part} gets no BIST, because {cause}.")
        {
            Part = part.Part,
            Remedy = remedy,
        };
}
