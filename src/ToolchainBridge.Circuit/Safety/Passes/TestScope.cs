using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Hazards;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>What every pass starts from: the board, the parts that run the test, and what the user said.</summary>
internal sealed record TestScope(
    BoardWiring Wiring,
    BoardBehaviours Behaviours,
    HazardMap Hazards,
    TestedParts Tested,
    CircuitSettings Settings
)
{
    public required PartRoles Roles { get; init; }

    /// <summary>The user's rules that are followed.</summary>
    public required IReadOnlyDictionary<Node, NetRule> Rules { get; init; }

    public required IReadOnlyList<ScanDevice> Devices { get; init; }

    /// <summary>What a test through parts asks for; null for a test that toggles whatever it may.</summary>
    public Exercise? Exercise { get; init; }

    /// <summary>The nodes on pins whose I/O bank may have no supply.</summary>
    public IReadOnlyDictionary<Node, Bar> Unpowered { get; init; } = new Dictionary<Node, Bar>();

    public NetRule? RuleOf(Node node) => Rules.TryGetValue(node, out var rule) ? rule : null;

    /// <summary>
    /// The outputs on a node that the test does not govern. The ends of a declared link only repeat the test's own
    /// level.
    /// </summary>
    public IEnumerable<Output> OutputsOn(Node node) =>
        Behaviours
            .OutputsOn[node]
            .Where(output =>
                !Tested.Governed.Contains(output.Pin)
                && !IsUnusedOutput(output)
                && !node.Series.Exists(link => link.IsOneWay && (link.From == output.Pin || link.To == output.Pin))
            );

    /// <summary>
    /// Whether a part under test drives this pin only in modes that no test enters, as a flash does its hold pin.
    /// </summary>
    public bool IsUnusedOutput(Output output) =>
        IsExercised(output.Pin.Part)
        && output.Nature == OutputNature.Modelled
        && Wiring.RoleOf(output.Pin)?.Stem is Stem.Si or Stem.Wp or Stem.Hold or Stem.Alert;

    public IEnumerable<Control> ControlsOn(Node node) => Behaviours.ControlsOn[node].Where(IsOutsideTest);

    public IEnumerable<Passage> PassagesFrom(Node node) =>
        Behaviours.PassagesFrom[node].Where(passage => Wiring.NodeOf(passage.Far.Net) != node);

    public bool IsOutsideTest(Control control) =>
        !Tested.Parts.Contains(control.Pin.Part) && !IsExercised(control.Pin.Part);

    public bool IsExercised(string part) => Exercise?.Parts.Contains(part) == true;

    /// <summary>Why a node is never driven, whatever its rule says and the other parts do.</summary>
    public Bar? Forbidden(Node node)
    {
        if (node.TiedTo is not null)
        {
            return new Bar(
                BarReason.Supply,
                node.Tie is { } tie ? $"{tie.Part} ties it to {tie.Supply.Net}" : "it is a supply or a reference"
            );
        }

        if (Hazards.Reserved(node) is { } reserved)
        {
            return new Bar(BarReason.Tap, reserved);
        }

        return node.Pins.Find(pin => Wiring.KindOf(pin) == PartKind.Crystal) is { } crystal
            ? new Bar(BarReason.Crystal, $"it is on the crystal {crystal.Part}")
            : Unpowered.GetValueOrDefault(node);
    }

    /// <summary>What speaks against driving a node until the user gives a rule for it.</summary>
    public Bar? Suspicion(Node node) =>
        Hazards.Suspect(node) is { } reason
            ? new Bar(BarReason.Hazard, reason, Remedies.Drive(node))
            : new Loads(this, node).Doubt();

    /// <summary>
    /// Why the test's high level is too high for a node, unless the user gives a rule for it. A low level does no harm.
    /// </summary>
    public Bar? Overvoltage(Node node)
    {
        var causes = node.Pins.Where(Tested.Outputs.Contains).Select(driver => Hazards.Overvoltages.From(driver, node));
        return causes.OfType<string>().FirstOrDefault() is { } cause
            ? new Bar(BarReason.Overvoltage, cause, Remedies.Drive(node))
            : null;
    }

    /// <summary>Whether a node is sure to be left to its pulls unless it is held, however the rest is judged.</summary>
    public bool IsNeverToggled(Node node)
    {
        if (Tested.Forced.Contains(node) || Exercise?.Driven.ContainsKey(node) == true)
        {
            return false;
        }

        if (Exercise is not null || !Tested.CanDrive(node) || Forbidden(node) is not null)
        {
            return true;
        }

        // A level that the user asks for may be given by a pin that is not relied on to hold it.
        return RuleOf(node) is { } rule
            ? rule == NetRule.Leave
            : Suspicion(node) is not null || ControlsOn(node).Any(control => control.Kind != ControlKind.Qualifier);
    }
}
