using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Hazards;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>
/// A running processor would act on the test patterns at its pins. So each is held in reset, by BIST or else by the
/// fixture, unless the test depends on it.
/// </summary>
internal sealed class ProcessorResets
{
    private readonly BoardCircuit _circuit;
    private readonly TargetSet _targets;
    private readonly List<Processor> _processors;

    public ProcessorResets(BoardCircuit circuit, TargetSet targets)
    {
        _circuit = circuit;
        _targets = targets;
        _processors =
        [
            .. Wiring
                .Present.Where(part => circuit.Parts.FamilyOf(part.Reference)?.Facts.Kind == FamilyKind.Processor)
                .Where(part => Wiring.SignalsOf(part.Pins).Any(targets.PinsOn.Contains))
                .Select(Describe),
        ];
    }

    /// <summary>The resets that BIST should hold, if the safety rules let it.</summary>
    public Dictionary<Node, bool> Holds =>
        _processors
            .Where(processor =>
                processor is { Reset: not null, WhyItMustRun: null } && IsSafeToHoldLow(processor.Reset)
            )
            .DistinctBy(processor => processor.Reset)
            .ToDictionary(processor => processor.Reset!, _ => false);

    private BoardWiring Wiring => _circuit.Wiring;

    /// <param name="driven">The nodes that the test or the fixture drives.</param>
    public IEnumerable<string> Conditions(SafetyPlan safety, IReadOnlySet<Node> driven)
    {
        foreach (
            var (part, reset, whyItMustRun) in _processors.Where(each =>
                Wiring.SignalsOf(each.Part.Pins).Any(driven.Contains)
            )
        )
        {
            var name = part.Reference;
            if (reset is not null && driven.Contains(reset) && safety[reset].Held == false)
            {
                yield return $"BIST holds {name} in reset through {reset}. The fixture must not drive that net.";
            }
            else if (whyItMustRun is not null)
            {
                yield return $"Do not hold {name} in reset, because {whyItMustRun}. "
                    + "Its firmware must ignore the pins that it shares with BIST.";
            }
            else if (reset is not null && MayBePulledLow(reset))
            {
                yield return $"Hold {name} in reset by pulling {reset} low, from before the test until after it.";
            }
            else
            {
                yield return $"Hold {name} in reset, or make sure that its firmware ignores "
                    + "the pins that it shares with BIST.";
            }
        }

        bool MayBePulledLow(Node reset) =>
            !driven.Contains(reset) && safety.SureDriver(reset) is null && safety.HarmlessLevel(reset) != true;
    }

    private static bool IsTapReset(string name) => name.Contains("TRST", StringComparison.OrdinalIgnoreCase);

    private Processor Describe(Part part)
    {
        var family = _circuit.Parts.FamilyOf(part.Reference)!;
        var inputs = part.Pins.Where(pin => pin.Type != PinType.Output && Wiring.NodeOf(pin.Net) is { TiedTo: null });
        var resets = Wiring.SignalsOf(inputs.Where(pin => NamesOf(pin).Any(name => IsLowReset(name, family)))).ToList();
        var reset = resets is [var only] ? only : null;

        // Its own TAP pins only make it a neighbour in the chain, so they show no dependency.
        var tapPins = _circuit
            .Parts.TapsOf(part.Reference)
            .SelectMany(
                each => new[] { each.Bsdl.Tap.Tck, each.Bsdl.Tap.Tms, each.Bsdl.Tap.Tdi, each.Bsdl.Tap.Tdo },
                Wiring.PinOf
            );
        var whyItMustRun = Wiring
            .SignalsOf(part.Pins.Except(tapPins.OfType<Pin>()))
            .Select(node => DependencyThrough(node, node == reset))
            .FirstOrDefault(why => why is not null);
        return new Processor(part, reset, whyItMustRun);
    }

    /// <summary>
    /// Only a reset that is known to be active low is used. Nearly all are, and the names of the others do not show a
    /// level.
    /// </summary>
    private static bool IsLowReset(string name, CompiledFamily family) =>
        family.IsReset(name)
        || (
            HazardNames.IsReset(name)
            && SignalName.Words(name) is { Count: <= 2 } words
            && words.Any(word => word.IsLow)
            && !IsTapReset(name)
            && !name.Contains("OUT", StringComparison.OrdinalIgnoreCase)
        );

    private IEnumerable<string> NamesOf(Pin pin) =>
        SignalName.IsNamed(pin)
            ? [pin.Function]
            : _circuit
                .Parts.TapsOf(pin.Part)
                .SelectMany(tap => tap.Pins)
                .Where(port => port.Value == pin.Number)
                .Select(port => port.Key);

    /// <summary>
    /// How the test may depend on a processor through one of its nodes, as a phrase; null when it does not.
    /// </summary>
    private string? DependencyThrough(Node node, bool isReset)
    {
        if (node.Pins.Find(pin => _targets.Contains(pin.Part) && !_targets.Reaches(pin)) is { } dedicated)
        {
            return $"{(isReset ? "its reset" : "it")} is wired to {dedicated}, "
                + "a dedicated pin that may configure or test that part";
        }

        var isSupplyControl =
            node.Pins.Exists(pin => Wiring.KindOf(pin).SwitchesPower())
            || node.Nets.Any(net => !SignalName.IsGenerated(net) && HazardNames.IsSupplyControl(SignalName.Leaf(net)));
        return isSupplyControl && node.TiedTo is null ? $"it may control a supply through {node}" : null;
    }

    /// <summary>Whether a reset leads to nothing else that a low level could upset, and no tester drives it.</summary>
    private bool IsSafeToHoldLow(Node reset) =>
        reset.Couplings.TrueForAll(coupling => coupling.Far.Supply is not null)
        && reset.Pins.TrueForAll(pin =>
            _targets.Reaches(pin)
            || _circuit.Parts.FamilyOf(pin.Part)?.Facts.Kind == FamilyKind.Processor
            || (Wiring.KindOf(pin).IsPassive() && !IsTesterHeader(pin))
        );

    private bool IsTesterHeader(Pin pin) =>
        Wiring.KindOf(pin) == PartKind.Connector
        && _circuit.Devices.Any(tap =>
            Wiring.NodeOf(tap, tap.Bsdl.Tap.Tck)?.Pins.Exists(other => other.Part == pin.Part) == true
        );

    /// <param name="Reset">Null when its reset pin cannot be identified.</param>
    /// <param name="WhyItMustRun">Why it must keep running, as a phrase.</param>
    private sealed record Processor(Part Part, Node? Reset, string? WhyItMustRun);
}
