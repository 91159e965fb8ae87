namespace ToolchainBridge.Probe.Access;

/// <summary>
/// What keeps a probe from a pad, in the order in which it is looked for: a later one is nearer to success.
/// </summary>
internal enum Obstacle
{
    InnerLayer,
    OffBoard,
    SolderMask,
    TentedVia,
    ViasNotAllowed,
    NoRing,
    UnderPart,
    Lead,
    TooSmall,
    NearPart,
    KeepOut,
    OtherSide,
    None,
}
