namespace ToolchainBridge.Scan;

/// <summary>The registers that a <see cref="ScanStep"/> shifts.</summary>
public enum ScanRegister
{
    /// <summary>The instruction registers.</summary>
    Instruction,

    /// <summary>The data registers that the instructions select.</summary>
    Data,
}
