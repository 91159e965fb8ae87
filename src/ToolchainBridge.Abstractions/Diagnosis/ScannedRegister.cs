using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>
/// The registers that a <see cref="ScanData"/> shifts. A TAP that lacks the register gives its bypass bit.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ScannedRegister
{
    /// <summary>The bypass registers.</summary>
    Bypass,

    /// <summary>The identification registers.</summary>
    IdCode,

    /// <summary>The boundary registers.</summary>
    Boundary,

    /// <summary>The instruction registers.</summary>
    Instruction,
}
