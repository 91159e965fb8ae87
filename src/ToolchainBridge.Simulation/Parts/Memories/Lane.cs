using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>The data pins that one byte enable, mask or strobe serves.</summary>
internal sealed class Lane(int index, RoleOutput[] drivers)
{
    public int Index => index;

    public int FirstBit => drivers[0].Role.Index;

    /// <summary>Its bits in a data word.</summary>
    public ulong Mask { get; } = drivers.Aggregate(0UL, (mask, driver) => mask | (1UL << driver.Role.Index));

    /// <summary>Shares a part's data pins out evenly among the numbered pins of a stem.</summary>
    public static Lane[] AllOf(PartPins pins, Stem control)
    {
        var drivers = pins.Drivers(Stem.D);
        var count = pins.Part.Pins(control).Select(pin => pin.Role.Index + 1).DefaultIfEmpty(1).Max();
        return [.. drivers.Chunk(Math.Max(1, drivers.Length / count)).Select((lane, index) => new Lane(index, lane))];
    }

    public void Drive(Signal enable, LogicWord data)
    {
        foreach (var driver in drivers)
        {
            driver.Drive(enable, new Signal(data[driver.Role.Index]));
        }
    }
}
