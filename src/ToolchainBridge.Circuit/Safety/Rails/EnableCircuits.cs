using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Rails;

/// <summary>
/// Follows a supply's enable back through resistors, transistors, optocouplers and logic to the pins of the test.
/// </summary>
internal sealed class EnableCircuits(TestScope scope)
{
    private const int MostSteps = 6;

    private BoardWiring Wiring => scope.Wiring;

    /// <summary>The nodes, on outputs of the test, that a pin's level may depend on.</summary>
    public List<Node> Controllers(Pin enable)
    {
        var reached = Wiring.SignalsOf([enable]).ToHashSet();
        for (var step = 0; step < MostSteps; step++)
        {
            reached.UnionWith([
                .. reached.Where(node => node.TiedTo is null && !scope.Tested.CanDrive(node)).SelectMany(Causes),
            ]);
        }

        return [.. reached.Where(node => node.TiedTo is null && scope.Tested.CanDrive(node))];
    }

    /// <summary>
    /// The level at a pin while the test holds what the user says and releases the rest; null when it is not certain.
    /// </summary>
    public bool? LevelAt(Pin pin, int steps = MostSteps)
    {
        if (Wiring.NodeOf(pin.Net) is not { } node || steps == 0)
        {
            return null;
        }

        if (node.TiedTo is { } supply)
        {
            return node.IsTiedBothWays ? null : !supply.IsGround;
        }

        if (scope.RuleOf(node) is { } rule and not NetRule.Leave)
        {
            return rule == NetRule.Drive ? null : rule == NetRule.High;
        }

        var driven = node.Pins.SelectMany(on => Drive(on, steps - 1)).ToList();
        if (driven.Count > 0)
        {
            return Ternary.Agreed(driven);
        }

        // A gate's series resistor outweighs the pull that keeps it off while nothing drives.
        var fed = node.Couplings.Find(coupling =>
            coupling.Kind == PartKind.Resistor && scope.RuleOf(coupling.Far) is NetRule.Low or NetRule.High
        );
        if (fed is not null)
        {
            return node.Pulls.TrueForAll(pull => pull.Ohms >= fed.Value) ? LevelAt(fed.FarPin, steps - 1) : null;
        }

        var pulled = Ternary.Agreed(node.Pulls.Select(pull => (bool?)!pull.Supply.IsGround));
        return pulled is { } level && (!scope.Tested.CanDrive(node) || RestLevels.IsSure(node, level)) ? level : null;
    }

    /// <summary>Whether a transistor conducts, with its source or emitter on a supply.</summary>
    public bool? IsOn(Transistor transistor, int steps = MostSteps)
    {
        var source = transistor.Sources.Select(pin => Wiring.NodeOf(pin.Net)?.TiedTo).FirstOrDefault();
        var polarity = Wiring.Parts[transistor.Pins[0].Part].Facts.Polarity;
        if (
            source is null
            || transistor.Gates is not [var gate]
            || polarity == (source.IsGround ? Polarity.P : Polarity.N)
        )
        {
            return null;
        }

        return LevelAt(gate, steps) ^ !source.IsGround;
    }

    /// <summary>The levels that a pin may drive; none where it is sure not to.</summary>
    private IEnumerable<bool?> Drive(Pin pin, int steps)
    {
        var (isOn, otherEnd) = ChannelAt(pin, steps);
        if (isOn != false)
        {
            return [isOn == true && otherEnd is not null ? LevelAt(otherEnd, steps) : null];
        }

        // An open drain on an enable is another rail's power-good, which lets go once the board is up.
        return scope
            .OutputsOn(Wiring.NodeOf(pin.Net)!)
            .Where(output =>
                output.Pin == pin
                && output.Nature != OutputNature.Evident
                && (!output.IsOpenDrain || output.Inputs.Count > 0)
            )
            .Select(output => output.Enables.Count == 0 ? output.Function(input => LevelAt(input, steps)) : null);
    }

    /// <summary>
    /// Whether a transistor or optocoupler conducts from a pin, and to which other pin. Any other part's pin does not.
    /// </summary>
    private (bool? IsOn, Pin? OtherEnd) ChannelAt(Pin pin, int steps)
    {
        var part = Wiring.Parts[pin.Part];
        if (part.Kind == PartKind.Transistor && TransistorAt(pin) is { } transistor && !transistor.Gates.Contains(pin))
        {
            return (IsOn(transistor, steps), transistor.Sources.FirstOrDefault(source => source != pin));
        }

        if (part.Kind == PartKind.Optocoupler && part.RoleOf(pin) is { Stem: Stem.C or Stem.E } role)
        {
            var isLit =
                LevelOf(part.Pins(Stem.Anode, role.Unit), steps) & !LevelOf(part.Pins(Stem.Cathode, role.Unit), steps);
            var otherEnds = part.Pins(role.Stem == Stem.C ? Stem.E : Stem.C, role.Unit);
            return (isLit, otherEnds.FirstOrDefault()?.Pin);
        }

        return (false, null);
    }

    private bool? LevelOf(List<RolePin> pins, int steps) => Ternary.Agreed(pins.Select(pin => LevelAt(pin.Pin, steps)));

    private Transistor? TransistorAt(Pin pin) =>
        Transistor.AllOf(Wiring.Parts[pin.Part]).Find(transistor => transistor.Pins.Contains(pin));

    private IEnumerable<Node> Causes(Node node) =>
        Wiring.SignalsOf([
            .. node
                .Couplings.Where(coupling => coupling.Kind is not (PartKind.Capacitor or PartKind.Button))
                .Where(coupling => Wiring.RoleOf(coupling.Pin)?.Stem is not (Stem.G or Stem.B))
                .Select(coupling => coupling.FarPin),
            .. node
                .Pins.Where(pin =>
                    Wiring.KindOf(pin) == PartKind.Optocoupler
                    && Wiring.RoleOf(pin)?.Stem is not (Stem.Anode or Stem.Cathode)
                )
                .SelectMany(pin =>
                    Wiring.Part(pin.Part).Pins.Where(other => Wiring.RoleOf(other)?.Unit == Wiring.RoleOf(pin)?.Unit)
                ),
            .. scope.OutputsOn(node).SelectMany(output => output.Inputs),
            .. scope.PassagesFrom(node).Select(passage => passage.Far),
        ]);
}
