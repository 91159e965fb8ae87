namespace ToolchainBridge.Probe.Routing;

/// <summary>A whole-number distance, as TSPLIB defines it.</summary>
public enum PointDistance
{
    Euclidean,
    EuclideanCeiling,
    MaximumAxis,
}
