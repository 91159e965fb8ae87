namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>What a control input of a part with no scan does. The order is that in which they are first held.</summary>
internal enum ControlKind
{
    WriteEnable,

    /// <summary>A chip select: while it is inactive, the part ignores its other controls.</summary>
    Select,
    OutputEnable,

    /// <summary>
    /// A byte enable, direction pin or clock: it is toggled while its part is held off, and held only otherwise.
    /// </summary>
    Qualifier,

    /// <summary>
    /// A plain "enable". It may be a regulator's or an oscillator's, so neither level is known to be harmless.
    /// </summary>
    Enable,
}
