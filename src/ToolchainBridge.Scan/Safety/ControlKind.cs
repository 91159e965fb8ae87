namespace ToolchainBridge.Scan.Safety;

/// <summary>What a control input of a part with no scan does. The order is that in which they are first held.</summary>
internal enum ControlKind
{
    WriteEnable,

    /// <summary>A chip select: while it is inactive, the part ignores its other controls.</summary>
    Select,
    OutputEnable,

    /// <summary>A byte enable or direction pin: harmless while a select or output enable is held inactive.</summary>
    Qualifier,

    /// <summary>A plain "enable". It may be a regulator's or an oscillator's, so neither level is known to be harmless.</summary>
    Enable,
}
