using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Parts.Logic;
using ToolchainBridge.Simulation.Parts.Memories;
using ToolchainBridge.Simulation.Parts.Serial;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>Gives a part the behaviour of its kind.</summary>
internal static class Behaviours
{
    public static void Connect(PartPins pins)
    {
        Action<PartPins> connect = pins.Part.Kind switch
        {
            PartKind.Sram => _ => pins.OnSettled(new Sram(pins).Update),
            PartKind.ParallelRom => _ => pins.OnSettled(new ParallelRom(pins).Update),
            PartKind.Sdram => _ => pins.OnSettled(new Sdram(pins).Update),
            PartKind.Ddr3 => _ => pins.OnSettled(new Ddr3(pins).Update),
            PartKind.Ddr4 => _ => pins.OnChange(new Ddr4(pins).Update),
            PartKind.Ddr2 or PartKind.Hyperram => OpaqueMemory.Connect,
            PartKind.SpiFlash => _ => pins.OnSettled(new SpiFlash(pins).Update),
            PartKind.I2c or PartKind.Regulator or PartKind.LoadSwitch => _ =>
                pins.OnSettled(new I2cTarget(pins).Update),
            PartKind.EthernetPhy => _ => pins.OnSettled(new EthernetPhy(pins).Update),
            PartKind.Gate => Gates.ConnectGate,
            PartKind.Buffer => Gates.ConnectBuffer,
            PartKind.Transceiver => Gates.ConnectTransceiver,
            PartKind.Decoder => Gates.ConnectDecoder,
            PartKind.Multiplexer => Gates.ConnectMultiplexer,
            PartKind.Latch or PartKind.FlipFlop => StorageBit.ConnectAll,
            PartKind.AnalogSwitch => Switches.ConnectAnalogSwitch,
            PartKind.LevelShifter => Switches.ConnectLevelShifter,
            PartKind.Transistor => Switches.ConnectTransistors,
            PartKind.Optocoupler => Switches.ConnectOptocoupler,
            _ => Passives.Connect,
        };
        connect(pins);
        if (pins.Part.Roles.Count > 0)
        {
            PlainPins.ConnectRoles(pins);
        }
    }
}
