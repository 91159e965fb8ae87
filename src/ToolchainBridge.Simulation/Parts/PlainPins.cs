using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>
/// The pins of which no more is known than whether they drive: by a role that any kind may have, or else by their type.
/// </summary>
internal static class PlainPins
{
    private static readonly string[] SelectNames = ["CS", "CE", "OE", "RD", "G"];

    public static void ConnectRoles(PartPins pins)
    {
        foreach (var pin in pins.Part.Pins(Stem.Out).Concat(pins.Part.Pins(Stem.Vout)))
        {
            pins.Driver(pin, OutputKind.Fixed).Drive(Signal.High, Signal.Unknown);
        }

        foreach (var driver in pins.Drivers(Stem.Od, OutputKind.OpenDrain).Concat(pins.Drivers(Stem.Io)))
        {
            driver.Drive(Signal.Unknown, Signal.Unknown);
        }

        foreach (var driver in pins.Drivers(Stem.Tri))
        {
            var selects = pins.Inputs(Stem.Sel, driver.Role.Unit);
            pins.OnChange(() => driver.Drive(Signal.Unknown & selects.All(), Signal.Unknown));
        }
    }

    /// <param name="roleless">The part's pins that neither its model nor a BSDL file accounts for.</param>
    public static void ConnectTypes(PartPins pins, IEnumerable<Pin> roleless, PartRoles roles)
    {
        var part = pins.Part;
        if (part.Kind is PartKind.Battery || (part.Kind is PartKind.Connector && roles.IsCalledActive(part.Reference)))
        {
            roleless.ToList().ForEach(pin => Driver(pins, pin, OutputKind.Fixed).Drive(Signal.Unknown, Signal.Unknown));
            return;
        }

        var hasNoOutputs = part.Kind.IsPassive() || part.Kind is PartKind.Transistor or PartKind.Crystal;
        if (hasNoOutputs && !part.IsUnknown)
        {
            return;
        }

        var isQuiet = roles.Of(part.Reference) == PartRole.Quiet && part.Kind != PartKind.Oscillator;
        var threeStates = new List<Pin>();
        foreach (var pin in roleless.Where(pin => pin.Net is not null && !pins.Network[pin].IsSupply))
        {
            switch (pin.Type)
            {
                case PinType.Output or PinType.PowerOut:
                    Driver(pins, pin, OutputKind.Fixed).Drive(Signal.High, Signal.Unknown);
                    break;
                case PinType.Bidirectional or PinType.ThreeState when isQuiet:
                    threeStates.Add(pin);
                    break;
                case PinType.OpenCollector when !isQuiet:
                    Driver(pins, pin, OutputKind.OpenDrain).Drive(Signal.Unknown, Signal.Unknown);
                    break;
                case PinType.Bidirectional
                or PinType.ThreeState
                or PinType.OpenEmitter
                or PinType.Unknown when !isQuiet:
                    Driver(pins, pin, OutputKind.ThreeState).Drive(Signal.Unknown, Signal.Unknown);
                    break;
            }
        }

        ConnectQuiet(pins, threeStates);
    }

    /// <summary>A quiet part still drives once straps or the test have made all its selects active.</summary>
    private static void ConnectQuiet(PartPins pins, List<Pin> threeStates)
    {
        var selectPins = threeStates.Count == 0 ? [] : pins.Part.Part.Pins.Where(IsSelect).ToList();
        if (selectPins.Count > 0)
        {
            RoleInput[] selects = [.. selectPins.Select(pin => pins.Input(pin, new Role(Stem.Sel, IsLow: true)))];
            var drivers = threeStates
                .Except(selectPins)
                .Select(pin => Driver(pins, pin, OutputKind.ThreeState))
                .ToList();
            pins.OnChange(() =>
                drivers.ForEach(driver =>
                    driver.Drive(selects.All() is { Level: true } on ? on : Signal.Low, Signal.Unknown)
                )
            );
        }
    }

    private static bool IsSelect(Pin pin) =>
        pin.Type == PinType.Input
        && SignalName.Words(pin.Function) is [{ IsLow: true } word]
        && SelectNames.Contains(word.Text.TrimEnd('0', '1', '2'));

    private static RoleOutput Driver(PartPins pins, Pin pin, OutputKind kind) =>
        pins.Driver(new RolePin(pin, new Role(Stem.Io)), kind);
}
