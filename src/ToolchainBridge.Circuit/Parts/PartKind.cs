using System.Text.Json.Serialization;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>How a part behaves. docs/part-models.md lists the roles and facts of each kind.</summary>
public enum PartKind
{
    /// <summary>
    /// An integrated circuit or module with no behaviour of its own here, and anything that is not recognised.
    /// </summary>
    Chip,
    Sram,

    /// <summary>Any memory on a parallel bus that is not known to be volatile.</summary>
    ParallelRom,
    Sdram,
    Ddr2,
    Ddr3,
    Ddr4,
    Hyperram,
    SpiFlash,

    [JsonStringEnumMemberName("i2c")]
    I2c,
    EthernetPhy,
    Gate,
    Buffer,
    Transceiver,
    Latch,
    FlipFlop,
    Decoder,
    Multiplexer,
    AnalogSwitch,
    LevelShifter,
    Regulator,
    LoadSwitch,

    /// <summary>A gate, motor or relay driver.</summary>
    PowerDriver,
    Relay,
    Optocoupler,
    Transistor,
    Crystal,
    Oscillator,
    Diode,
    Led,
    EsdArray,

    /// <summary>
    /// Copper that joins nets, as in a bridged jumper. It is there whether or not the part is fitted.
    /// </summary>
    NetTie,

    /// <summary>An inductor, ferrite or fuse: a wire, at the speed of a scan test.</summary>
    Wire,

    /// <summary>Two pads that may or may not carry a wire link.</summary>
    Link,
    Resistor,
    Capacitor,

    /// <summary>A connector or test point.</summary>
    Connector,

    /// <summary>A switch that is open unless someone presses it.</summary>
    Button,

    /// <summary>A switch or jumper that may be left either way.</summary>
    Switch,
    Battery,

    /// <summary>A mounting hole, shield, antenna or the like.</summary>
    Mechanical,
}
