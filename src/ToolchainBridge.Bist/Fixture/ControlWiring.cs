using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>
/// How each part gets its clock and its control signals, and the nodes that this takes from the test.
/// </summary>
internal sealed class ControlWiring
{
    /// <summary>The highest bank supply that has I/O standards of its own in some families.</summary>
    private const double LowVolts = 1.8;

    private readonly PartSelection _selection;
    private readonly BankVolts _volts;
    private readonly Dictionary<string, Exclusion> _reserved = [];
    private readonly Dictionary<string, BistPart> _outlines = [];

    public ControlWiring(PartSelection selection, BankVolts volts, BistSettings settings)
    {
        _selection = selection;
        _volts = volts;
        Clock = new ClockFinder(selection.Circuit, selection.Targets, selection.Safety).Find(settings.ClockNets);
        if (Clock is not null)
        {
            ReserveNetsOf(Clock);
        }

        var clockNets = _reserved.Keys.ToHashSet();
        var choice = new ControlPinChoice(Wiring, pin =>
            clockNets.Contains(pin.Pin.Net ?? "") ? PinUse.Barred : UseOf(pin)
        );
        foreach (var target in selection.Targets.All)
        {
            var access = settings.ControlPins ? BistAccess.Pins : target.Access;
            _outlines[target.Part] = Outline(target, access, choice.For(target, access, needsClock: Clock is null));
        }
    }

    /// <summary>Null when the fixture must supply it.</summary>
    public TestClock? Clock { get; }

    /// <summary>The FPGAs that have too few pins for their ports.</summary>
    public IEnumerable<BistPart> ShortOfPins =>
        _outlines.Values.Where(part => part.Fit!.PortsToAdd.Count > 0 && _selection.Targets[part.Part].IsFpga);

    private BoardWiring Wiring => _selection.Circuit.Wiring;

    /// <summary>The selection's input, without the pins and nodes that carry the clock and the controls.</summary>
    public BistInput Input()
    {
        var negatives = Clock?.Inputs.Values.Select(input => input.Negative?.Pin).OfType<Pin>() ?? [];
        var taken = _outlines
            .Values.SelectMany(part => part.ControlPins, (part, pin) => (part.Part, pin.Number))
            .Concat(negatives.Select(pin => (pin.Part, pin.Number)))
            .ToHashSet();
        var nodes = _selection.Input.Interconnects.Select(node =>
            node with
            {
                Pins = [.. node.Pins.Where(pin => !taken.Contains((pin.Part, pin.Number)))],
            }
        );
        return _selection.Input with
        {
            Interconnects = [.. nodes],
            Reserved = _reserved,
            Outlines = _outlines,
            VoltsOf = pin => _volts.Of(_selection.Targets.PinOf(pin.Part, pin.Number)),
        };
    }

    private void ReserveNetsOf(TestClock clock)
    {
        var carriesClock = new Exclusion("test-clock", "it carries the test clock");
        foreach (var connection in clock.Inputs.Values)
        {
            Reserve(connection.Positive.Node, carriesClock);
            Reserve(connection.Negative?.Node, carriesClock);
        }

        foreach (var pin in clock.Parts.SelectMany(part => Wiring.Part(part).Pins))
        {
            if (Wiring.NodeOf(pin.Net) is { } node && _selection.UseOf(node) != PinUse.Barred)
            {
                Reserve(
                    node,
                    new Exclusion("test-clock", $"it is wired to {pin.Part}, which the test clock depends on")
                );
            }
        }
    }

    private PinUse UseOf(LogicPin pin)
    {
        if (pin.Node is { } node)
        {
            return _selection.UseOf(node);
        }

        // An FPGA's unwired pin may be in a bank that has no supply.
        var isPowered = _volts.HasSupply(pin) || !_selection.Targets[pin.Pin.Part].IsFpga;
        return isPowered ? PinUse.Unwired : PinUse.Barred;
    }

    private BistPart Outline(Target target, BistAccess access, List<(string Port, LogicPin? Pin)> wired)
    {
        List<ControlPin> pins = Clock is null ? [] : [ClockPin(target, Clock.Inputs[target.Part])];
        foreach (var (port, pin) in wired.Where(each => each.Pin is not null))
        {
            pins.Add(ControlPinAt(port, pin!));
            Reserve(
                pin!.Node,
                new Exclusion("control", $"it carries {port}", "List spare nets for the control signals in bist.keep.")
            );
        }

        return new BistPart(target.Part, "")
        {
            Family = target.Family?.Name,
            Constraints = target.IsFpga ? target.Family!.Constraints : null,
            Access = access,
            ControlPins = pins,
            Fit = new BistFit(0, target.Pins.Count(pin => pin.CanRead || pin.CanDrive), target.FlipFlops)
            {
                PortsToAdd = [.. wired.Where(each => each.Pin is null).Select(each => each.Port)],
            },
        };
    }

    private ControlPin ControlPinAt(string port, LogicPin pin) =>
        new(port, pin.Pin.Number, pin.Node?.Pins.Count > 1 ? pin.Pin.Net : null)
        {
            Name = pin.Port,
            Volts = _volts.Of(pin),
            IsOrdinaryPin = port == ControlPinChoice.Clock && ClockInputs.IsOrdinary(pin, isDifferential: false),
        };

    private ControlPin ClockPin(Target target, ClockConnection input)
    {
        var pin = ControlPinAt(ControlPinChoice.Clock, input.Positive);
        return input.Negative is not { } negative
            ? pin
            : pin with
            {
                // Lattice's and Intel's tools take a pair by its positive pin, and refuse a second port on the other.
                NegativeNumber = target.Family?.Constraints is ConstraintFormat.Lpf or ConstraintFormat.Qsf
                    ? null
                    : negative.Pin.Number,
                NegativeNet = negative.Pin.Net,
                DifferentialStandard = (pin.Volts <= LowVolts ? target.Family?.LowVoltageLvds : null)
                    ?? target.Family?.Lvds,
                NeedsTermination = !IsTerminated(input.Positive.Node!, negative.Node!),
                IsOrdinaryPin = ClockInputs.IsOrdinary(input.Positive, isDifferential: true),
            };
    }

    private static bool IsTerminated(Node positive, Node negative) =>
        positive == negative
        || positive.Pulls.Count > 0
        || positive.Couplings.Exists(coupling => coupling.Kind == PartKind.Resistor);

    private void Reserve(Node? node, Exclusion why)
    {
        foreach (var net in node?.Nets ?? [])
        {
            _reserved.TryAdd(net, why);
        }
    }
}
