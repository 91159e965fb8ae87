namespace ToolchainBridge.Scan;

/// <summary>A net, or nets that series resistors join, which the test treats as one signal.</summary>
/// <param name="Nets">The nets; empty for a pin that is on none.</param>
/// <param name="Pins">The chain's pins on it.</param>
/// <param name="RestLevel">
/// The level that a supply or pull gives it while nothing drives (true is high); null when that is not certain.
/// </param>
public sealed record ScanNode(IReadOnlyList<string> Nets, IReadOnlyList<ScanPin> Pins, bool? RestLevel)
{
    /// <summary>
    /// The nets that the interconnect test holds to keep other parts off this node. If one of them is stuck, this node
    /// may fail too.
    /// </summary>
    public IReadOnlyList<string> SilencedBy { get; init; } = [];
}
