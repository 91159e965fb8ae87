namespace ToolchainBridge.Designs;

/// <summary>What each of the three tests finds on one net.</summary>
/// <param name="Net">The net's name.</param>
/// <param name="Scan">What boundary scan finds.</param>
/// <param name="Probe">
/// What the flying probe could find, if the prober judged each reading against a good board's.
/// </param>
/// <param name="Bist">What BIST would find, once inserted.</param>
/// <param name="Counts">
/// Whether it counts towards the board's figures. A net of one pin joins nothing, and does not.
/// </param>
public sealed record NetCoverage(string Net, Faults Scan, Faults Probe, Faults Bist, bool Counts)
{
    /// <summary>
    /// The part of <see cref="Probe"/> that its steps show by themselves, in the board's copper. A step of one probe
    /// has no limit or reference, and shows nothing.
    /// </summary>
    public Faults ProbeShows { get; init; }

    /// <summary>What the three find together.</summary>
    public Faults Found => Scan | Probe | Bist;

    /// <summary>Whether any test takes it in, if only by one touch of a probe.</summary>
    public bool IsCovered => Found != Faults.None;
}
