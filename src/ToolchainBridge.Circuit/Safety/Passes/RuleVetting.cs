using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// Vets the user's rules for nets: none may write to a memory, or set two outputs against each other.
/// </summary>
internal sealed class RuleVetting(TestScope scope, Levels levels, IReadOnlyDictionary<Node, Hold> holds)
{
    /// <summary>Why the rule for a node cannot be followed, as a phrase; null when it can.</summary>
    public string? Refusal(Node node)
    {
        var rule = scope.RuleOf(node);
        var isForOtherTests =
            scope.Exercise is { } exercise && (rule == NetRule.Drive || exercise.Driven.ContainsKey(node));
        if (rule == NetRule.Leave || isForOtherTests || !scope.Tested.Touches(node))
        {
            return null;
        }

        if ((scope.Forbidden(node) ?? new Contenders(scope, levels).On(node)) is { } bar)
        {
            return bar.Cause;
        }

        if (rule != NetRule.Drive && !holds.ContainsKey(node))
        {
            // An output that cannot be disabled, or that shares its enable, may still be given the level.
            return scope.Tested.CanDrive(node) && !scope.Tested.Holdable.Contains(node)
                ? Harm(node, rule == NetRule.High)
                : "no scan pin can hold it at that level";
        }

        return Harm(node, rule == NetRule.Drive ? null : rule == NetRule.High);
    }

    /// <summary>A level is trusted where a control's name gives no polarity.</summary>
    private string? Harm(Node node, bool? level)
    {
        var influence = new Influence(scope, levels, node, level);
        return influence.Contention()
            ?? influence
                .Asserted.Where(asserted =>
                    asserted.At.Level is null
                    || asserted.Control.HarmlessLevel is not null
                    || asserted.Control.IsModelled
                )
                .Select(asserted => asserted.Control)
                .Where(control => control is { IsRelayed: false, Kind: not ControlKind.Enable })
                .Select(Harm)
                .FirstOrDefault(harm => harm is not null);
    }

    private string? Harm(Control control)
    {
        var name = control.Pin.Part;
        var part = scope.Behaviours[control.Pin.Part];
        if (control.Kind == ControlKind.WriteEnable)
        {
            return $"it would write to {name}";
        }

        var write = part.Controls.Find(other =>
            other.Kind == ControlKind.WriteEnable && !levels.IsInactive(other) && !levels.IsIgnored(other)
        );
        if (write is not null)
        {
            return $"it would select {name} while nothing holds its {write.Name} inactive";
        }

        var rival = part
            .Outputs.Where(output =>
                output.Enables.Any(enable => enable.Pin == control.Pin)
                && levels.StateOf(output) >= OutputState.MayDrive
            )
            .Where(output =>
                scope.Wiring.NodeOf(output.Pin.Net)?.Series.Exists(link => link.IsOneWay && link.From == output.Pin)
                != true
            )
            .SelectMany(levels.RivalsOf)
            .FirstOrDefault();
        return rival is null ? null : $"it would select {name}, which may then drive against {rival.Pin}";
    }
}
