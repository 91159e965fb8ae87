using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>
/// The table of nets as net-table.js reads it. Thousands of nets share a few reasons, so rows name those by number.
/// </summary>
internal sealed record NetTableData(IReadOnlyList<NetTableRow> Rows, IReadOnlyList<Exclusion> Reasons)
{
    public static NetTableData Of(IReadOnlyList<NetRow> rows)
    {
        var reasons = rows.SelectMany(row => new[] { row.Scan, row.Probe, row.Bist })
            .OfType<Exclusion>()
            .Distinct()
            .ToList();
        var numbers = reasons.Index().ToDictionary(reason => reason.Item, reason => reason.Index);
        return new NetTableData([.. rows.Select(RowOf)], reasons);

        int? Number(Exclusion? reason) => reason is null ? null : numbers[reason];

        NetTableRow RowOf(NetRow row) =>
            new(
                row.Net.Name,
                row.Grade,
                [.. row.Proved.Union(row.Unproved).Union(row.Net.Pins.Select(pin => pin.ToString()))],
                row.Proved.Count,
                row.Joints.Count,
                row.Missed(mostJoints: 1),
                [row.Coverage.Scan, row.Coverage.ProbeShows, row.Coverage.Bist],
                [Number(row.Scan), Number(row.Probe), Number(row.Bist)]
            );
    }
}
