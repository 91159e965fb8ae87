using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>One line of the table of nets.</summary>
/// <param name="Unchecked">The pins at which neither scan nor the probe would find an open.</param>
/// <param name="Scan">Why scan does not find everything; null when it does.</param>
/// <param name="Probe">The same for the probe.</param>
/// <param name="Bist">The same for BIST.</param>
internal sealed record NetRow(
    Net Net,
    NetCoverage Coverage,
    IReadOnlyList<Pin> Unchecked,
    Exclusion? Scan,
    Exclusion? Probe,
    Exclusion? Bist
)
{
    /// <summary>What is found on the board as it is, with no BIST inserted.</summary>
    public Faults Today => Coverage.Scan | Coverage.Probe;

    public int CheckedPins => Net.Pins.Count - Unchecked.Count;

    public Level Level =>
        !Coverage.Counts ? Level.NotCounted
        : Today == Faults.None ? Level.Untested
        : Today == Faults.All && Unchecked.Count == 0 ? Level.Fully
        : Coverage.Scan == Faults.None ? Level.ProbeOnly
        : Level.Partly;

    /// <summary>The faults that would pass scan and the probe, as a phrase.</summary>
    /// <param name="mostPins">More pins than this are counted, not named.</param>
    public string Missed(int mostPins) =>
        Level switch
        {
            Level.NotCounted => "",
            Level.Untested => "every fault",
            _ => string.Join(
                ", ",
                new[]
                {
                    Today.HasFlag(Faults.Shorts) ? null : "shorts",
                    Today.HasFlag(Faults.StuckAt) ? null : "stuck-at",
                    !Today.HasFlag(Faults.Opens) ? "opens"
                    : Unchecked.Count > mostPins ? $"opens at {Words.Count(Unchecked.Count, "pin")}"
                    : Unchecked.Count > 0 ? $"opens at {string.Join(' ', Unchecked)}"
                    : null,
                }.OfType<string>()
            ),
        };
}
