namespace ToolchainBridge.Bist;

/// <summary>A state of the BIST controller. The values are the two mode bits of a command.</summary>
public enum BistMode
{
    /// <summary>The part's own logic has its pins.</summary>
    Normal = 0,

    /// <summary>Walking ones and zeros.</summary>
    Catastrophic = 1,

    /// <summary>The generators imitate the real bus.</summary>
    Performance = 2,
}
