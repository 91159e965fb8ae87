namespace ToolchainBridge.Boards;

/// <summary>What a <see cref="Pad"/> is.</summary>
public enum PadKind
{
    /// <summary>A surface pad.</summary>
    Surface,

    /// <summary>A plated hole for a pin.</summary>
    ThroughHole,

    /// <summary>A via: through, blind or buried.</summary>
    Via,

    /// <summary>An unplated hole.</summary>
    Hole,
}
