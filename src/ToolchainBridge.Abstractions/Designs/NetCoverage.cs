namespace ToolchainBridge.Designs;

/// <summary>What each of the three tests finds on one net.</summary>
/// <param name="Net">The net's name.</param>
/// <param name="Scan">What boundary scan finds.</param>
/// <param name="Probe">What the flying probe finds.</param>
/// <param name="Bist">What BIST would find, once inserted.</param>
/// <param name="Counts">Whether it counts towards the board's figures. A net of one pin joins nothing, and does not.</param>
public sealed record NetCoverage(string Net, Faults Scan, Faults Probe, Faults Bist, bool Counts)
{
    /// <summary>What the three find together.</summary>
    public Faults Found => Scan | Probe | Bist;

    /// <summary>Whether some test finds some fault on it.</summary>
    public bool IsCovered => Found != Faults.None;
}
