namespace ToolchainBridge.Probe;

/// <summary>What a route minimises.</summary>
public enum RouteMetric
{
    /// <summary>The machine's move time.</summary>
    Time,

    /// <summary>The straight-line distance.</summary>
    Euclidean,

    /// <summary>The distance along the axis that has further to go.</summary>
    MaximumAxis,
}
