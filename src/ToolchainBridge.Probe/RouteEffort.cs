namespace ToolchainBridge.Probe;

/// <summary>How much work the search does. It is never bounded by the clock.</summary>
public enum RouteEffort
{
    Quick,
    Normal,
    Best,
}
