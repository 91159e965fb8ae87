using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>Finds the controls of every part outside the test, and the pins through which a level could reach one.</summary>
internal static partial class ControlFinder
{
    public static List<Control> All(Wiring wiring, TestedParts tested, PartRoles roles)
    {
        var parts = wiring
            .Parts.Where(part => !tested.Contains(part.Reference) && PartKinds.Of(part) is PartKind.Chip or PartKind.Oscillator)
            .ToList();
        var own = parts.SelectMany(part => part.Pins).Select(Control.Of).OfType<Control>().ToList();
        var fed = own.Where(control => control.Kind < ControlKind.Qualifier)
            .SelectMany(control => Feeders(wiring, control), (control, feeder) => (Control: control, Feeder: feeder))
            .ToLookup(feed => feed.Feeder.Part);
        var taken = own.Select(control => control.Pin).ToHashSet();
        var relayed = parts
            .Where(part => fed.Contains(part.Reference))
            .SelectMany(glue => ThroughGlue(glue, [.. fed[glue.Reference]], wiring, roles))
            .Where(control => !taken.Contains(control.Pin));
        return
        [
            .. own,
            .. relayed
                .Concat(own.SelectMany(control => ThroughPassives(wiring, control)))
                .Select(control => control with { IsRelayed = true }),
        ];
    }

    /// <summary>The outputs of other parts that drive a control.</summary>
    public static IEnumerable<Pin> Feeders(Wiring wiring, Control control) =>
        wiring.NodeOf(control.Pin.Net) is { Supply: null } node
            ? node.Pins.Where(pin =>
                pin.Part != control.Pin.Part && pin.Type is PinType.Output or PinType.ThreeState or PinType.OpenCollector
            )
            : [];

    /// <summary>
    /// What logic does is not known, so its inputs go by their nets' names wherever a select at its outputs could do harm.
    /// </summary>
    private static IEnumerable<Control> ThroughGlue(Part glue, (Control Control, Pin Feeder)[] feeds, Wiring wiring, PartRoles roles)
    {
        var buses = feeds
            .Select(feed => feed.Control.Pin.Part)
            .Distinct()
            .SelectMany(part =>
                wiring
                    .Part(part)
                    .Pins.Where(pin => pin.Net is not null && pin.Type is PinType.ThreeState or PinType.Bidirectional)
                    .Select(pin => pin.Net!)
                    .Distinct()
            );
        var canHarm =
            feeds.Any(feed => feed.Control.Kind == ControlKind.WriteEnable || roles.IsQuiet(feed.Control.Pin.Part))
            || buses.CountBy(net => net).Any(bus => bus.Value > 1);

        // Any input of a gate or buffer that makes a write enable may be the one that writes.
        var write = feeds
            .Where(feed =>
                feed.Control.Kind == ControlKind.WriteEnable && (feed.Feeder.Type == PinType.Output || feed.Feeder.Function.Contains('Y'))
            )
            .Select(feed => feed.Control)
            .FirstOrDefault(_ => LogicFamily().IsMatch(glue.Value));
        return glue
            .Pins.Where(pin => canHarm && pin.Type != PinType.Output)
            .Select(pin =>
                Control.ByNet(pin) is { Kind: < ControlKind.Qualifier } named ? named
                : write is not null && pin.Type == PinType.Input
                    ? new Control(pin, $"an input to {write}, by way", ControlKind.WriteEnable, IsActiveLow: false)
                : null
            )
            .OfType<Control>();
    }

    /// <summary>A large resistor or a diode passes a level on as it is; a transistor may invert it.</summary>
    private static IEnumerable<Control> ThroughPassives(Wiring wiring, Control control) =>
        (wiring.NodeOf(control.Pin.Net)?.Couplings ?? [])
            .Where(coupling => coupling.Far.Supply is null && coupling.Kind is PartKind.Resistor or PartKind.Diode or PartKind.Transistor)
            .Select(coupling => new Control(
                coupling.FarPin,
                $"{control}, by way",
                control.Kind,
                control.IsActiveLow && coupling.Kind != PartKind.Transistor
            ));

    [GeneratedRegex("^[A-Z]{0,3}(74|54)[A-Z]*[0-9]|^NC7", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LogicFamily();
}
