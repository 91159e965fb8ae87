namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// The cost of going between two vertices: symmetric, and below 2^29 so that three can be added. Whole numbers keep
/// sums exact in any order. Metrics are structs, so that the search is compiled once for each with the cost inlined.
/// </summary>
internal interface IMetric
{
    int Cost(int from, int to);
}
