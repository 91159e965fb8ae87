using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>What is wrong with a board.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FaultKind
{
    /// <summary>A net reads low whatever drives it, as when shorted to ground.</summary>
    StuckLow,

    /// <summary>A net reads high whatever drives it, as when shorted to a supply.</summary>
    StuckHigh,

    /// <summary>A pin or track is cut off from the rest of its net.</summary>
    Open,

    /// <summary>Nets are shorted, and low wins.</summary>
    WiredAnd,

    /// <summary>Nets are shorted, and high wins.</summary>
    WiredOr,

    /// <summary>Nets are shorted, and the first one's driver wins.</summary>
    Dominant,

    /// <summary>Nets are shorted, and the log does not show which level wins.</summary>
    Bridge,

    /// <summary>A part is not the one that its BSDL file describes.</summary>
    WrongDevice,

    /// <summary>The scan chain does not carry data from TDI to TDO.</summary>
    BrokenChain,

    /// <summary>A net fails in a way that no known fault explains.</summary>
    Unexplained,

    /// <summary>A net arrives a clock cycle late, in BIST.</summary>
    Delay,

    /// <summary>
    /// A net fails in BIST while the bus switches as in real use, as with crosstalk or ground bounce.
    /// </summary>
    Performance,
}
