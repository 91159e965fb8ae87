namespace ToolchainBridge.Circuit.Names;

/// <summary>A net that carries power or a reference voltage.</summary>
/// <param name="IsLogicRail">
/// False for a reference, a termination voltage, a core rail or a negative one: none is a logic level.
/// </param>
/// <param name="Volts">The voltage that its name states.</param>
public sealed record Supply(string Net, bool IsGround, bool IsLogicRail, double? Volts)
{
    /// <summary>Its logic level (true is high); null when it is none.</summary>
    public bool? Level => IsGround || IsLogicRail ? IsLogicRail : null;
}
