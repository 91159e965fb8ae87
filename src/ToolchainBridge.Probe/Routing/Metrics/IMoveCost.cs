namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// The cost of one probe's move. It uses only operations that IEEE 754 rounds the same way everywhere.
/// </summary>
internal interface IMoveCost
{
    int Of(double dx, double dy);
}
