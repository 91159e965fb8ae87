using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// Finds what the test would drive against on a node. No rule under <c>scan.nets</c> overrides these.
/// </summary>
internal sealed class Contenders(TestScope scope, Levels levels)
{
    /// <summary>The outputs that the test takes turns with.</summary>
    public Predicate<Output> Spares { get; init; } = _ => false;

    public Bar? On(Node node) =>
        OtherDriver(node) ?? levels.Joined(node).Select(BeyondSwitch).FirstOrDefault(bar => bar is not null);

    public Bar? OtherDriver(Node node)
    {
        var drivers = levels.DriversOf(node).FindAll(output => !Spares(output));
        if (drivers.Count == 0)
        {
            return null;
        }

        if (drivers.Find(DrivesEvenIfQuiet) is { } active)
        {
            var verb = levels.StateOf(active) == OutputState.Drives ? "drives" : "may drive";
            return new Bar(BarReason.OtherDriver, $"{active.Pin} {verb} it");
        }

        List<string> parts = [.. drivers.Select(output => output.Pin.Part).Distinct()];
        var cause = $"{Prose.List(drivers.Select(output => output.Pin.ToString()))} may drive it";

        // Such as a PHY's receive data or an interrupt: advice to call the part quiet would set the test against it.
        if (drivers.Find(HasNoSelect) is { } ungated)
        {
            return new Bar(BarReason.OtherDriver, $"{cause}, and no select turns {ungated.Pin} off") { Parts = parts };
        }

        if (drivers.Find(output => output is { Nature: not OutputNature.Presumed, Enables.Count: > 0 }) is { } gated)
        {
            cause += $", and nothing is certain to keep {gated.Pin.Part} deselected";
        }

        var bar = new Bar(BarReason.OtherDriver, cause) { Parts = parts };
        if (drivers.Find(IsOnNamelessPart) is { } nameless)
        {
            return bar with
            {
                Remedy =
                    $"The exports do not say what {nameless.Pin.Part} is. "
                    + "Add the schematic netlist or a bill of materials.",
            };
        }

        return parts.Exists(CannotBeQuiet)
            ? bar
            : bar with
            {
                Remedy = QuietRemedy(parts, drivers),
                YieldsToQuiet = true,
            };
    }

    /// <summary>
    /// Calling a part quiet applies to all of its pins. It cannot be true of a modelled part that has an output with no
    /// select on a net of the test, or whose select comes from unknown logic with inputs that the test may toggle.
    /// </summary>
    private bool CannotBeQuiet(string part)
    {
        var behaviour = scope.Behaviours[part];
        var selects = behaviour.Controls.Where(control =>
            control is { IsModelled: true, Kind: ControlKind.Select or ControlKind.OutputEnable }
        );
        var logic = selects
            .SelectMany(select => UnknownLogic.Feeders(scope.Wiring, select))
            .Select(pin => scope.Wiring.Part(pin.Part));
        return behaviour.Outputs.Exists(output => HasNoSelect(output) && IsDrivable(output.Pin))
            || logic.SelectMany(feeder => feeder.Pins).Any(pin => pin.Type == PinType.Input && IsDrivable(pin));
    }

    /// <summary>
    /// Where the exports give no values, pin names or pin types, a part could as well be a buffer that is always on.
    /// </summary>
    private bool IsOnNamelessPart(Output output) =>
        output is { Nature: OutputNature.Presumed, Pin.Type: PinType.Unknown }
        && !SignalName.IsNamed(output.Pin)
        && !scope.Wiring.HasPartValues;

    private static bool HasNoSelect(Output output) => output is { Nature: OutputNature.Modelled, Enables.Count: 0 };

    private bool IsDrivable(Pin pin) =>
        scope.Wiring.NodeOf(pin.Net) is { TiedTo: null } node && scope.Tested.CanDrive(node);

    private static string QuietRemedy(List<string> parts, List<Output> drivers)
    {
        var remedy = parts is [var only]
            ? $"If you are sure that {only} does not drive during the test, "
                + $"set {Phrases.Setting("parts", only, "quiet")}."
            : $"If you are sure that {Prose.List(parts)} do not drive during the test, "
                + "set each of them to \"quiet\" under scan.parts.";
        var hasUntypedPins = drivers.Exists(output =>
            output is { Nature: OutputNature.Presumed, Pin.Type: PinType.Unknown }
        );
        return hasUntypedPins
            ? $"{remedy} The exports give no pin types, so check the data sheet for outputs that are always on."
            : remedy;
    }

    private bool DrivesEvenIfQuiet(Output output) =>
        output is { Nature: OutputNature.Evident } or { Nature: OutputNature.Certain, Enables.Count: 0 }
        || (levels.IsTurnedOn(output) && levels.StateOf(output) != OutputState.Deselected);

    private Bar? BeyondSwitch((Node Node, string Part) far)
    {
        var way = $"{far.Part} may join it to {far.Node}";
        if (scope.Forbidden(far.Node) is { } forbidden)
        {
            return new Bar(BarReason.BehindSwitch, $"{way}, which is never driven because {forbidden.Cause}");
        }

        if (levels.IsHeld(far.Node) || scope.Tested.Forced.Contains(far.Node))
        {
            return new Bar(BarReason.BehindSwitch, $"{way}, which the test drives");
        }

        return OtherDriver(far.Node) is { } driver ? driver with { Cause = $"{way}, and {driver.Cause}" } : null;
    }
}
