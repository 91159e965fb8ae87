namespace ToolchainBridge.Circuit.Safety;

/// <summary>
/// Why a node is not toggled. Users see these names, in kebab case, as the codes of docs/scan-safety.md.
/// </summary>
public enum BarReason
{
    Supply,
    Tap,
    Crystal,
    OtherDriver,
    Unpowered,
    LeftAlone,
    Held,
    Hazard,
    UnknownResistor,
    Capacitor,
    Switch,
    Diode,
    Overload,
    Overvoltage,
    Control,
    Link,
    BehindSwitch,
    Differential,
    Strap,
    Unconnected,
}
