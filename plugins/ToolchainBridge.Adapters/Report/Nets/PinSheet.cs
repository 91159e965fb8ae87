using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>Every solder joint as CSV, with the tests that prove it.</summary>
internal static class PinSheet
{
    public static string Write(ScanPlan plan, IReadOnlyList<NetRow> rows)
    {
        var nets = rows.ToDictionary(row => row.Net.Name);
        return CsvTable.Write(
            ["part", "pin", "net", "open_found_by_scan", "short_found_by_scan", "scan_reason", "scan_remedy"],
            plan.Joints.Select(joint => Cells(joint, nets[joint.Net]))
        );
    }

    private static CsvCell[] Cells(SolderJoint joint, NetRow net)
    {
        var findsShorts = net.Coverage.Scan.HasFlag(Faults.Shorts);
        var gap = joint.IsProved && findsShorts ? null : net.Scan;
        return
        [
            joint.Part,
            joint.Pin,
            joint.Net,
            string.Join(' ', joint.ProvedBy),
            findsShorts ? "yes" : "no",
            gap?.Reason,
            gap?.Remedy,
        ];
    }
}
