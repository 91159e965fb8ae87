namespace ToolchainBridge.Scan.Registers;

/// <summary>Outputs that are enabled together, by one control cell. Most groups hold one output.</summary>
internal sealed class EnableGroup(string part)
{
    public string Part => part;

    public List<ScanDriver> Drivers { get; } = [];

    /// <summary>Null for an open drain, which is its own control, and for an output that cannot be disabled.</summary>
    public int? ControlBit { get; init; }

    public bool EnableValue { get; init; }

    /// <summary>Whether it drives whenever its device is in EXTEST.</summary>
    public bool IsFixed { get; init; }
}
