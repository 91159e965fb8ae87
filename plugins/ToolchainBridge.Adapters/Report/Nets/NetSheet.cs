using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>The table of nets as CSV.</summary>
internal static class NetSheet
{
    private static readonly string[] Tests = ["scan", "probe", "bist"];
    private static readonly string[] OfEachTest = ["shorts", "opens", "stuck_at", "reason", "remedy"];

    public static string Write(IEnumerable<NetRow> rows) =>
        CsvTable.Write(
            [
                "net",
                "tested",
                "pins",
                "pins_checked",
                "missed",
                .. Tests.SelectMany(test => OfEachTest.Select(column => $"{test}_{column}")),
                "joints",
            ],
            rows.Select<NetRow, CsvCell[]>(row =>
                [
                    row.Net.Name,
                    NameOf(row.Grade),
                    row.Net.Pins.Count,
                    row.Proved.Count,
                    row.Missed(mostJoints: int.MaxValue),
                    .. Cells(row.Coverage.Scan, row.Scan),
                    .. Cells(row.Coverage.ProbeShows, row.Probe),
                    .. Cells(row.Coverage.Bist, row.Bist),
                    row.Joints.Count,
                ]
            )
        );

    private static CsvCell[] Cells(Faults found, Exclusion? gap)
    {
        return [Has(Faults.Shorts), Has(Faults.Opens), Has(Faults.StuckAt), gap?.Reason, gap?.Remedy];

        string Has(Faults kind) => found.HasFlag(kind) ? "yes" : "no";
    }

    private static string NameOf(NetGrade grade) =>
        grade switch
        {
            NetGrade.Fully => "fully",
            NetGrade.Partly => "partly",
            NetGrade.ProbeOnly => "probe-only",
            NetGrade.Untested => "untested",
            _ => "not-counted",
        };
}
