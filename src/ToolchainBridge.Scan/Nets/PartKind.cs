namespace ToolchainBridge.Scan.Nets;

internal enum PartKind
{
    /// <summary>An integrated circuit, a module, or anything that is not recognised.</summary>
    Chip,
    Resistor,
    Capacitor,

    /// <summary>An inductor, ferrite, fuse, net tie or bridged jumper: a wire, at the speed of a scan test.</summary>
    Wire,
    Diode,
    Transistor,
    Oscillator,

    /// <summary>A connector or test point.</summary>
    Connector,

    /// <summary>A switch that is open unless someone presses it.</summary>
    Button,

    /// <summary>A switch or jumper that may be left either way.</summary>
    Switch,
}
