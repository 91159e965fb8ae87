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
            var (selects, enables) = (pins.Inputs(Stem.S, role.Unit), pins.Inputs(Stem.E, role.Unit));
            return () => enables.All() & selects.EqualTo(role.Index);
        });

    public static void ConnectMultiplexer(PartPins pins) => ConnectOutputs(pins, role =>
        {
            var (selects, enables) = (pins.Inputs(Stem.S, role.Unit), pins.Inputs(Stem.E, role.Unit));
            var inputs = pins.Inputs(Stem.I, role.Unit);
            return () => enables.All() & Selected(inputs, selects);
        });

    public static void ConnectTransceiver(PartPins pins)
    {
        foreach (var driver in pins.Drivers(Stem.A).Concat(pins.Drivers(Stem.B)))
        {
            var (role, isB) = (driver.Role, driver.Role.Stem == Stem.B);
            var source = Counterpart(pins, isB ? Stem.A : Stem.B, role);
            var (directions, enables) = (pins.Inputs(Stem.Dir, role.Unit), pins.Inputs(Stem.Oe, role.Unit));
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
            var (driver, value) = (Stage(pins, pin, enables), function(pin.Role));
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
        var candidates = inputs
            .Select(input => (input.Active, Chosen: selects.EqualTo(input.Role.Index)))
            .Where(way => way.Chosen.Level != false);
        return
            candidates.Select(way => way.Active with { IsByTest = way.Active.IsByTest || way.Chosen.IsByTest }).ToList() is [_, ..] levels
            ? levels.Aggregate((one, other) => Signal.Choose(null, one, other))
            : Signal.Unknown;
    }
}
