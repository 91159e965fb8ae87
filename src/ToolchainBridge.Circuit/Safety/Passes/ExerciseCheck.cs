using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// Whether a test through parts is safe: what it drives, and what the parts that it works then drive.
/// </summary>
internal sealed class ExerciseCheck(TestScope scope, Exercise exercise, Levels levels)
{
    private static Bar ForcedDriver => new(BarReason.OtherDriver, "it is driven by a scan pin that cannot be disabled");

    /// <summary>
    /// The first thing that speaks against it, with a cause that names the net; null when nothing does.
    /// </summary>
    public Bar? Objection()
    {
        var driven = exercise.Driven.Select(entry => NamingNet(entry.Key, Driving(entry.Key, entry.Value)));
        var answered = exercise
            .Parts.Order(StringComparer.Ordinal)
            .SelectMany(part => scope.Behaviours[part].Outputs)
            .Where(output =>
                levels.IsWorked(output) && !scope.IsUnusedOutput(output) && levels.StateOf(output) != OutputState.Off
            )
            .SelectMany(
                output => new[] { scope.Wiring.NodeOf(output.Pin.Net) }.OfType<Node>(),
                (output, node) => NamingNet(node, PartDriving(output, node))
            );
        var used = exercise
            .Used.Where(node => !exercise.Driven.ContainsKey(node))
            .Select(node => NamingNet(node, SecondDriver(node)));
        return driven.Concat(answered).Concat(used).FirstOrDefault(bar => bar is not null);
    }

    private static Bar? NamingNet(Node node, Bar? bar) =>
        bar is null ? null : bar with { Cause = $"it needs {node}, but {bar.Cause}" };

    private Bar? Driving(Node node, bool? level)
    {
        var rule = scope.RuleOf(node);
        var isAgreed = rule is null or NetRule.Drive || (rule, level) is (NetRule.High, true) or (NetRule.Low, false);
        if (!isAgreed)
        {
            return new Bar(
                BarReason.LeftAlone,
                "that net has a rule under scan.nets",
                "Remove that rule if the test may drive the net."
            );
        }

        var joined = levels.Joined(node);
        var twin = joined
            .Where(far => exercise.Driven.ContainsKey(far.Node))
            .Select(far => new Bar(BarReason.BehindSwitch, $"{far.Part} may join it to {far.Node}"));
        return scope.Forbidden(node)
            ?? new Contenders(scope, levels)
            {
                Spares = output => levels.IsWorked(output) && levels.StateOf(output) != OutputState.Drives,
            }.On(node)
            ?? twin.FirstOrDefault()
            ?? (rule is null && !IsOwnControl(node) ? scope.Suspicion(node) : null)
            ?? (rule is null && MayDriveHigh(node, level) ? scope.Overvoltage(node) : null)
            ?? Consequence(node, level);
    }

    /// <summary>The test of an I2C part only pulls a line low, and lets its pull-up make the high level.</summary>
    private bool MayDriveHigh(Node node, bool? level) =>
        level ?? !(node.IsPulledUp && exercise.Parts.Any(part => scope.Wiring.Parts[part].Kind == PartKind.I2c));

    /// <summary>An output may be turned on if it then meets no other, and what it drives does no harm.</summary>
    private Bar? PartDriving(Output output, Node node)
    {
        // A transceiver with its unused inputs tied is safe only while it is never turned round.
        if (node.TiedTo is not null || scope.Hazards.Reserved(node) is not null)
        {
            return scope.Forbidden(node);
        }

        if (scope.Tested.Forced.Contains(node))
        {
            return ForcedDriver;
        }

        return new Contenders(scope, levels) { Spares = other => other == output || levels.IsWorked(other) }.On(node)
            ?? (scope.RuleOf(node) is null && scope.Hazards.Suspect(node) is not null ? scope.Suspicion(node) : null)
            ?? Consequence(node, levels.ValueOf(output));
    }

    /// <summary>
    /// An output that is always on is not the test's doing, but a second one beside it would still spoil the level.
    /// </summary>
    private Bar? SecondDriver(Node node) =>
        scope.Tested.Forced.Contains(node)
            ? ForcedDriver
            : new Contenders(scope, levels) { Spares = output => scope.IsExercised(output.Pin.Part) }.OtherDriver(node);

    private Bar? Consequence(Node node, bool? level)
    {
        var influence = new Influence(scope, levels, node, level);
        if (influence.Contention() is { } contention)
        {
            return new Bar(BarReason.Control, contention);
        }

        return influence.Asserted.FirstOrDefault().Control is { } control
            ? new Bar(
                BarReason.Control,
                $"driving that net would disturb {control}",
                $"In the schematic, give {control.Pin.Part} a select that a scan pin can hold inactive."
            )
            : influence.Hazard();
    }

    /// <summary>The reset of a part under test is no hazard where it leads to nothing else.</summary>
    private bool IsOwnControl(Node node) =>
        node.Pins.Exists(pin =>
            exercise.Parts.Contains(pin.Part) && scope.Wiring.RoleOf(pin)?.Stem is Stem.Ctrl or Stem.Reset
        )
        && node.Couplings.TrueForAll(coupling =>
            coupling.Kind == PartKind.Button || (coupling.Kind == PartKind.Capacitor && coupling.Far.Supply is not null)
        )
        && node.Pins.TrueForAll(pin =>
            exercise.Parts.Contains(pin.Part)
            || scope.Tested.Governed.Contains(pin)
            || scope.Wiring.KindOf(pin).IsPassive()
        )
        && new Loads(scope, node).Doubt() is null;
}
