using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Logic;

/// <summary>The logic that has no memory. Each output follows the inputs of its own section.</summary>
internal static class Gates
{
    public static void ConnectGate(PartPins pins) => ConnectOutputs(pins, role =>
        {
            var inputs = pins.Inputs(Stem.A, role.Unit);
            return pins.Part.Facts.Function switch
            {
                GateFunction.And => () => inputs.All(),
                GateFunction.Or => () => inputs.Any(),
                _ => () => inputs.Aggregate(Signal.Low, (sum, input) => sum ^ input.Active),
            };
        });

    public static void ConnectBuffer(PartPins pins) => ConnectOutputs(pins, role => Counterpart(pins, Stem.A, role));

    public static void ConnectDecoder(PartPins pins) => ConnectOutputs(pins, role =>
        {
            var selects = pins.Inputs(Stem.S, role.Unit);
            var enables = pins.Inputs(Stem.E, role.Unit);
            return () => enables.All() & selects.EqualTo(role.Index);
        });

    public static void ConnectMultiplexer(PartPins pins) => ConnectOutputs(pins, role =>
        {
            var selects = pins.Inputs(Stem.S, role.Unit);
            var enables = pins.Inputs(Stem.E, role.Unit);
            var inputs = pins.Inputs(Stem.I, role.Unit);
            return () => enables.All() & Selected(inputs, selects);
        });

    public static void ConnectTransceiver(PartPins pins)
    {
        foreach (var driver in pins.Drivers(Stem.A).Concat(pins.Drivers(Stem.B)))
        {
            var role = driver.Role;
            var isB = driver.Role.Stem == Stem.B;
            var source = Counterpart(pins, isB ? Stem.A : Stem.B, role);
            var directions = pins.Inputs(Stem.Dir, role.Unit);
            var enables = pins.Inputs(Stem.Oe, role.Unit);
            pins.OnChange(() => driver.Drive(enables.All() & (isB ? directions.All() : !directions.All()), source()));
        }
    }

    /// <summary>The output stage of a pin: three-state where its section has an enable.</summary>
    public static RoleOutput Stage(PartPins pins, RolePin pin, RoleInput[] enables)
    {
        var pushPull = enables.Length > 0 ? OutputKind.ThreeState : OutputKind.Fixed;
        return pins.Driver(pin, pins.Part.Facts.OpenDrain == true ? OutputKind.OpenDrain : pushPull);
    }

    /// <param name="function">Asks for the inputs of one output, and gives what computes it.</param>
    private static void ConnectOutputs(PartPins pins, Func<Role, Func<Signal>> function)
    {
        foreach (var pin in pins.Part.Pins(Stem.Y))
        {
            var enables = pins.Inputs(Stem.Oe, pin.Role.Unit);
            var driver = Stage(pins, pin, enables);
            var value = function(pin.Role);
            pins.OnChange(() => driver.Drive(enables.All(), value()));
        }
    }

    private static Func<Signal> Counterpart(PartPins pins, Stem stem, Role role)
    {
        var pin = pins.Part.Pins(stem, role.Unit).Find(pin => pin.Role.Index == role.Index);
        var input = pin is null ? null : pins.Input(pin.Pin, pin.Role);
        return () => input?.Active ?? Signal.Unknown;
    }

    /// <summary>Certain where all the inputs that may be selected agree.</summary>
    private static Signal Selected(RoleInput[] inputs, RoleInput[] selects)
    {
        Signal? result = null;
        foreach (var input in inputs)
        {
            var chosen = selects.EqualTo(input.Role.Index);
            if (chosen.Level == false)
            {
                continue;
            }

            var level = input.Active with { IsByTest = input.Active.IsByTest || chosen.IsByTest };
            result = result is { } earlier ? Signal.Choose(null, earlier, level) : level;
        }

        return result ?? Signal.Unknown;
    }
}
