using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// A clocked memory whose commands are not followed: its data and strobes may drive unless it is kept silent.
/// </summary>
internal static class OpaqueMemory
{
    public static void Connect(PartPins pins)
    {
        var awake = Awake(pins);
        RoleOutput[] drivers = [.. pins.Drivers(Stem.D), .. pins.Drivers(Stem.Dqs), .. pins.Drivers(Stem.Rwds)];
        pins.OnChange(() => Array.ForEach(drivers, driver => driver.Drive(Signal.Unknown & awake(), Signal.Unknown)));
    }

    /// <summary>
    /// Gives a signal that is high while the memory is selected, has its clock enabled and is out of reset.
    /// </summary>
    public static Func<Signal> Awake(PartPins pins)
    {
        var selects = pins.Inputs(Stem.Cs);
        var clockEnables = pins.Inputs(Stem.Cke);
        var resets = pins.Inputs(Stem.Reset);

        // A package of two dies has a select and a clock enable for each.
        return () => AnyOrNone(selects) & AnyOrNone(clockEnables) & !resets.Any();
    }

    private static Signal AnyOrNone(RoleInput[] inputs) => inputs.Length == 0 ? Signal.High : inputs.Any();
}
