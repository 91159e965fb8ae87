using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// The last pass: whether a test may toggle a node, must hold it, or must leave it alone. A rule under <c>scan.nets</c>
/// overrides a suspicion, but never a supply, a TAP or compliance net, a crystal, or another part's driver.
/// </summary>
internal sealed class NodeJudge(TestScope scope, Levels levels, IReadOnlyDictionary<Node, Hold> holds)
{
    public Verdict Judge(Node node)
    {
        // These are judged together, by ExerciseCheck.
        if (scope.Exercise?.Driven.ContainsKey(node) == true)
        {
            return new Verdict(Barred: null);
        }

        var bar = scope.Forbidden(node) ?? new Contenders(scope, levels).On(node);
        var hold = bar is null ? HoldOf(node) : null;
        bar ??= hold is not null ? Held(node, hold) : ByRule(node);
        return new Verdict(bar) { Hold = hold, CanCompareAtRest = RestsUndisturbed(node, bar) };
    }

    /// <summary>
    /// An output that cannot be disabled, or that shares its enable, is given the user's level but not relied on.
    /// </summary>
    private Hold? HoldOf(Node node) =>
        holds.GetValueOrDefault(node)
        ?? (
            scope.RuleOf(node) is NetRule.Low or NetRule.High
                ? new Hold(scope.RuleOf(node) == NetRule.High, LastStage, (int)ControlKind.Enable)
                : null
        );

    private int LastStage => holds.Values.Select(hold => hold.Stage + 1).DefaultIfEmpty().Max();

    private Bar Held(Node node, Hold hold)
    {
        if (scope.RuleOf(node) is not null)
        {
            return new Bar(BarReason.Held, $"the settings hold it {Phrases.Level(hold.Level)}");
        }

        var control = new Influence(scope, levels, node, hold.Level)
            .Controls.OrderBy(control => control.HarmlessLevel is null)
            .FirstOrDefault();
        var verb = control is not null && node.Pins.Contains(control.Pin) ? "is" : "leads to";
        return new Bar(
            BarReason.Held,
            $"it {verb} {control?.ToString() ?? "a select"}, and is held {Phrases.Level(hold.Level)}"
        );
    }

    private Bar? ByRule(Node node) =>
        scope.RuleOf(node) switch
        {
            NetRule.Leave => new Bar(BarReason.LeftAlone, "the settings say to leave it alone"),
            NetRule.Drive => BehindOpenLink(node) ?? SharesLevel(node),
            _ => scope.Suspicion(node)
                ?? ByInfluence(node)
                ?? scope.Overvoltage(node)
                ?? BehindOpenLink(node)
                ?? BeyondSwitch(node)
                ?? SharesLevel(node)
                ?? Idle(node),
        };

    private bool RestsUndisturbed(Node node, Bar? bar) =>
        scope.RuleOf(node) != NetRule.Leave
        && !scope.Unpowered.ContainsKey(node)
        && (
            node.Supply is not null
                ? !node.Pins.Exists(pin => pin.Type == PinType.Output)
                : levels.DriversOf(node).Count == 0 && levels.Joined(node).Count == 0
        )
        && (
            bar?.Reason == BarReason.Supply
            || (bar?.Reason is not (BarReason.Tap or BarReason.Crystal) && scope.Hazards.Suspect(node) is null)
        );

    private Bar? ByInfluence(Node node)
    {
        // A part's own select or strobe is never toggled, even while another keeps the part silent: a short could undo
        // that one.
        var controls = scope
            .ControlsOn(node)
            .Where(control =>
                control.Kind != ControlKind.Qualifier && !(control.IsRelayed && levels.IsIgnored(control))
            );
        if (controls.MinBy(control => control.HarmlessLevel is not null) is { } own)
        {
            return AsControl(node, own, $"it is {own}");
        }

        var influence = new Influence(scope, levels, node, level: null);
        if (influence.Contention() is { } contention)
        {
            return new Bar(BarReason.Control, contention);
        }

        return influence.Asserted.FirstOrDefault() is ({ } control, var at)
            ? AsControl(node, control, at.Via is null ? $"it is {control}" : $"it leads through {at.Via} to {control}")
            : influence.Hazard();
    }

    private static Bar AsControl(Node node, Control control, string what)
    {
        var isUnmarked = control is { HarmlessLevel: null, IsModelled: false };
        var remedy =
            isUnmarked && control.NetSaysLow
                ? "The net's name suggests that it is active low. "
                    + $"If so, set {Phrases.Setting("nets", node.Nets[0], "high")}."
                : "Look up which level is harmless, and set the net to \"low\" or \"high\" under scan.nets.";
        var why = isUnmarked
            ? "and that name does not show which level is harmless"
            : "and the test has no safe way to hold it";
        return new Bar(BarReason.Control, $"{what}, {why}", remedy) { Parts = [control.Pin.Part] };
    }

    /// <summary>
    /// A declared link passes a level only while its part is enabled, and the test releases whatever it does not hold.
    /// </summary>
    private Bar? BehindOpenLink(Node node)
    {
        var links = node.Series.Where(part => part.IsOneWay);
        foreach (var control in links.SelectMany(link => scope.Behaviours[link.To.Part].Controls))
        {
            var enable = scope.Wiring.NodeOf(control.Pin.Net);
            if (enable is { TiedTo: null } && scope.Tested.Touches(enable) && !IsAsserted(control, enable))
            {
                return new Bar(
                    BarReason.Link,
                    $"{control} is not held active, so the link through that part may be open",
                    $"Under scan.nets, set {enable} to the level that enables the link, \"low\" or \"high\"."
                );
            }
        }

        return null;
    }

    private bool IsAsserted(Control control, Node node)
    {
        if (holds.TryGetValue(node, out var hold))
        {
            return hold.Level != control.HarmlessLevel;
        }

        return scope.RuleOf(node) != NetRule.Drive
            && node.Pulls is [var pull]
            && control.HarmlessLevel is { } harmless
            && pull.Supply.Level == !harmless;
    }

    /// <summary>What loads the far side of a switch loads the driver too.</summary>
    private Bar? BeyondSwitch(Node node) =>
        (
            from far in levels.Joined(node)
            let doubt = scope.Suspicion(far.Node)
            where doubt is not null
            select new Bar(BarReason.BehindSwitch, $"{far.Part} may join it to {far.Node}, where {doubt.Cause}")
        ).FirstOrDefault();

    /// <summary>Of nodes that cannot have levels of their own, only one is toggled.</summary>
    private Bar? SharesLevel(Node node)
    {
        if (
            node is { IsNegative: true, Partner: { } positive }
            && node.Couplings.Exists(coupling => coupling.Far == positive)
        )
        {
            return new Bar(BarReason.Differential, $"a termination joins it to {positive}, the other half of its pair");
        }

        return levels
            .Joined(node)
            .Where(far => scope.Tested.CanDrive(far.Node) && string.CompareOrdinal(far.Node.Nets[0], node.Nets[0]) < 0)
            .Select(far => new Bar(
                BarReason.BehindSwitch,
                $"{far.Part} may join it to {far.Node}, and only one of the two is driven"
            ))
            .FirstOrDefault();
    }

    /// <summary>Nodes that lead to no other part: a lone pin, or a pin with only its pull resistors.</summary>
    private Bar? Idle(Node node)
    {
        if (node.Pins.Count(pin => !node.Pulls.Exists(pull => pull.Part == pin.Part)) > 1)
        {
            return null;
        }

        if (node.Pulls.Count > 0)
        {
            return new Bar(
                BarReason.Strap,
                "it has only a pull resistor, so it looks like a strap",
                Remedies.Drive(node)
            );
        }

        const string Remedy = "To find bridges to unused pins, set \"driveUnconnected\": true under scan.";
        return scope.Settings.DriveUnconnected
            ? null
            : new Bar(BarReason.Unconnected, "it leads to no other fitted part", Remedy);
    }
}
