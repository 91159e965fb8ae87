using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>
/// Why a test misses faults: a row for each kind of reason, the most common first, with one net as an example.
/// </summary>
internal static class GapReasonTable
{
    public static Markup Of(string heading, IReadOnlyList<NetRow> rows, Func<NetRow, Exclusion?> gapOf)
    {
        var kinds = rows.Where(row => row.Coverage.Counts && gapOf(row) is not null)
            .GroupBy(row => gapOf(row)!.Code)
            .OrderByDescending(kind => kind.Count())
            .Select(kind => (Count: kind.Count(), Net: kind.First().Net.Name, Gap: gapOf(kind.First())!))
            .ToList();
        return Markup.If(
            kinds.Count > 0,
            $"""
            <h3>{heading}</h3>
            <table class="list"><thead><tr><th class="number">Nets</th><th>Code</th><th>Example</th>
            <th>Reason</th><th>Remedy</th></tr></thead>
            {Markup.Each(kinds, kind => Row(kind.Count, kind.Net, kind.Gap))}
            </table>
            """
        );
    }

    private static Markup Row(int count, string net, Exclusion gap) =>
        $"""
            <tr><td class="number">{count:N0}</td><td class="code">{gap.Code}</td><td>{BoardLink.ToNet(net)}</td>
            <td>{gap.Reason}</td><td>{gap.Remedy}</td></tr>
            """;
}
