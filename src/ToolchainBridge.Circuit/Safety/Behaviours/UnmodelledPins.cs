using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>What the pins that no model describes may do, going by their symbol's types and names.</summary>
internal static partial class UnmodelledPins
{
    public static void AddUnmodelledPins(this Behaviour behaviour, RecognisedPart part, BoardWiring wiring)
    {
        var pins = part.Part.Pins.Where(pin => pin.Net is not null && part.RoleOf(pin) is null).ToList();
        var hasControls = part.Kind.NeedsPinout() || part.Kind == PartKind.Oscillator;
        var controls = hasControls ? Controls(part, pins, wiring) : [];
        behaviour.Controls.AddRange(controls);

        var enables = controls
            .Where(control => control.Kind is ControlKind.Select or ControlKind.OutputEnable)
            .Select(control => control.Inactive.Opposite())
            .ToList();
        var strapped = hasControls ? TiedEnables.AlwaysOn(part.Part, wiring).ToHashSet() : [];
        var isActive = wiring.Parts.Roles.IsCalledActive(part.Reference);
        var goesByNames = part.Kind == PartKind.Chip && !wiring.Parts.IsScanDevice(part.Reference);
        foreach (var pin in pins)
        {
            var isAlwaysOn =
                strapped.Contains(pin) || (goesByNames && IsNamedOutput(pin, hasEnables: enables.Count > 0));
            if ((isAlwaysOn ? OutputNature.Certain : NatureOf(part, pin, isActive)) is { } nature)
            {
                var isGated = nature == OutputNature.Presumed && !enables.Exists(enable => enable.Pin == pin);
                behaviour.Outputs.Add(
                    new Output(pin, nature)
                    {
                        Enables = isGated ? enables : [],
                        IsOpenDrain = pin.Type == PinType.OpenCollector,
                    }
                );
            }
        }
    }

    /// <summary>
    /// Whether a pin with no useful type is a plain output by its name. A select or output enable may turn off any but
    /// a clock output.
    /// </summary>
    private static bool IsNamedOutput(Pin pin, bool hasEnables)
    {
        if (pin.Type is not (PinType.Unknown or PinType.Passive) || !SignalName.IsNamed(pin))
        {
            return false;
        }

        var name = SignalName.Unmarked(pin.Function).Text;
        return ClockOutput().IsMatch(name) || (!hasEnables && PlainOutput().IsMatch(name));
    }

    /// <summary>Null for a pin that never drives.</summary>
    private static OutputNature? NatureOf(RecognisedPart part, Pin pin, bool isCalledActive) =>
        (part.Kind, pin.Type) switch
        {
            // Connectors are taken as unmated, unless the user says that something drives through one.
            (PartKind.Connector, _) when isCalledActive => OutputNature.Evident,
            (PartKind.Connector, _) when part.Basis != Basis.Guess => null,
            (_, PinType.Input) => null,
            (_, PinType.Output or PinType.PowerOut) => OutputNature.Certain,

            // Symbols call a transistor's channel passive, yet it can pull a net to a supply.
            (PartKind.Transistor or PartKind.Optocoupler or PartKind.Oscillator, _) => OutputNature.Evident,
            (_, PinType.Passive) => null,
            (_, PinType.Unknown) when part.Kind.IsPassive() && part.Basis != Basis.Guess => null,
            _ => OutputNature.Presumed,
        };

    private static List<Control> Controls(RecognisedPart part, List<Pin> pins, BoardWiring wiring)
    {
        var controls = pins.Select(pin => ControlOf(pin, wiring)).OfType<Control>().ToList();

        // Nothing can be written to an oscillator, whatever the net on its tuning input is called.
        if (part.Kind == PartKind.Oscillator)
        {
            controls.RemoveAll(control => control.Kind == ControlKind.WriteEnable);
        }

        // Switching a regulator off could stop the test itself.
        if (LooksLikeRegulator(part.Part))
        {
            return controls.ConvertAll(control => control with { Kind = ControlKind.Enable, HarmlessLevel = null });
        }

        return controls.ConvertAll(control =>
            control with
            {
                IgnoredWhile = Behaviour.AnyOf(
                    controls
                        .Where(other => other != control && Overrules(other, control))
                        .Select(other => other.Inactive)
                ),
            }
        );
    }

    /// <summary>Where a pin goes by its net's name, that name may be on the far side of a series resistor.</summary>
    private static Control? ControlOf(Pin pin, BoardWiring wiring)
    {
        var node = wiring.NodeOf(pin.Net)!;
        var joinedNets = node.Nets.Where(net => net != pin.Net && node.PathOhms(net, pin.Net!) is not null);
        var beyond = joinedNets.Select(net => ControlNames.Of(pin with { Net = net })).OfType<Control>();
        return ControlNames.Of(pin) ?? beyond.Select(control => control with { Pin = pin }).FirstOrDefault();
    }

    private static bool Overrules(Control one, Control other) =>
        other.Kind != ControlKind.Enable
        && (
            one.Kind == ControlKind.Select
            || (one.Kind, other.Kind) == (ControlKind.OutputEnable, ControlKind.Qualifier)
        );

    private static bool LooksLikeRegulator(Part part) =>
        part.Pins.Any(pin => pin.Type == PinType.PowerOut)
        && !part.Pins.Any(pin => pin.Type is PinType.Bidirectional or PinType.ThreeState);

    [GeneratedRegex("^(CLK|CLOCK|CK)_?O(UT)?[0-9]?$")]
    private static partial Regex ClockOutput();

    /// <summary>OUT, VOUT2 and OUT+, a comparator's or flip-flop's Q, and a gate's 1Y.</summary>
    [GeneratedRegex("^((V?OUT|OUTPUT)_?[0-9A-D]?[-+]?|[1-8]?Q|Q[0-9]|[1-8]?Y)$")]
    private static partial Regex PlainOutput();
}
