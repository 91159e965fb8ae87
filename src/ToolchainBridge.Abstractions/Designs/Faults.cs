namespace ToolchainBridge.Designs;

/// <summary>The kinds of fault that a test finds on a net.</summary>
[Flags]
public enum Faults
{
    /// <summary>None.</summary>
    None = 0,

    /// <summary>A short to another net of the same test.</summary>
    Shorts = 1,

    /// <summary>
    /// An open between the pins or pads that the test uses. A probe finds them only when it spans every pad.
    /// </summary>
    Opens = 2,

    /// <summary>The net stuck at a level: low, high or either.</summary>
    StuckAt = 4,

    /// <summary>All three.</summary>
    All = Shorts | Opens | StuckAt,
}
