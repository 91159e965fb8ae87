using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan;

/// <summary>The faults that the scan tests find on one net, counted from the finished tests.</summary>
/// <param name="Net">The net's name.</param>
public sealed record ScanCoverage(string Net)
{
    /// <summary>Whether a short to any other net with this coverage in the same chain is found.</summary>
    public bool Shorts { get; init; }

    /// <summary>
    /// Whether an open is found at each of its scan pins that has a scan partner. False when none has.
    /// </summary>
    public bool Opens { get; init; }

    /// <summary>Whether it is found when stuck low.</summary>
    public bool StuckLow { get; init; }

    /// <summary>Whether it is found when stuck high.</summary>
    public bool StuckHigh { get; init; }

    /// <summary>Why some of these are not found; null when all are.</summary>
    public Exclusion? Gap { get; init; }
}
