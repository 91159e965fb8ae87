namespace ToolchainBridge.Scan.Simulation;

/// <summary>The faults that a virtual board can be given. Users write these names in kebab case.</summary>
internal enum InjectedKind
{
    StuckLow,
    StuckHigh,

    /// <summary>What is cut off reads either way, afresh at each capture.</summary>
    Open,
    OpenLow,
    OpenHigh,
    WiredAnd,
    WiredOr,

    /// <summary>The first net's driver wins.</summary>
    Dominant,
    WrongDevice,

    /// <summary>The part's TDO is cut.</summary>
    BrokenChain,
}
