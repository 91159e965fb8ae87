using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>One line of the table of nets.</summary>
/// <param name="Joints">Its solder joints that count. A supply has none.</param>
/// <param name="Scan">Why scan does not find everything; null when it does.</param>
/// <param name="Probe">The same for the probe.</param>
/// <param name="Bist">The same for BIST.</param>
internal sealed record NetRow(
    Net Net,
    NetCoverage Coverage,
    IReadOnlyList<SolderJoint> Joints,
    Exclusion? Scan,
    Exclusion? Probe,
    Exclusion? Bist
)
{
    /// <summary>The joints that scan proves, each as <c>U1.17</c>.</summary>
    public IReadOnlyList<string> Proved { get; } = NamesOf(Joints.Where(joint => joint.IsProved));

    /// <summary>The other joints.</summary>
    public IReadOnlyList<string> Unproved { get; } = NamesOf(Joints.Where(joint => !joint.IsProved));

    public NetGrade Grade
    {
        get
        {
            if (!Coverage.Counts)
            {
                return NetGrade.NotCounted;
            }

            if (ScanFindsNothing)
            {
                return Coverage.Probe == Faults.None ? NetGrade.Untested : NetGrade.ProbeOnly;
            }

            return Coverage.Scan.HasFlag(Faults.Shorts | Faults.StuckAt) && Proved.Count > 0 && Unproved.Count == 0
                ? NetGrade.Fully
                : NetGrade.Partly;
        }
    }

    private bool ScanFindsNothing => Coverage.Scan == Faults.None && Proved.Count == 0;

    /// <summary>The faults that would pass scan, as a phrase.</summary>
    /// <param name="mostJoints">More joints than this are counted, not named.</param>
    public string Missed(int mostJoints)
    {
        if (!Coverage.Counts)
        {
            return "";
        }

        string?[] missed =
        [
            Coverage.Scan.HasFlag(Faults.Shorts) ? null : "shorts",
            Coverage.Scan.HasFlag(Faults.StuckAt) ? null : "stuck-at",
            MissedOpens(mostJoints),
        ];
        return ScanFindsNothing ? "every fault" : string.Join(", ", missed.OfType<string>());
    }

    private static List<string> NamesOf(IEnumerable<SolderJoint> joints) =>
        [.. joints.Select(joint => $"{joint.Part}.{joint.Pin}")];

    private string? MissedOpens(int mostJoints) =>
        Unproved.Count switch
        {
            _ when Proved.Count == 0 => "opens",
            0 => null,
            var count when count > mostJoints => $"opens at {Prose.Count(count, "joint")}",
            _ => $"opens at {string.Join(' ', Unproved)}",
        };
}
