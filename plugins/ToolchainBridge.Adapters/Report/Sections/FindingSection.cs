using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>Every finding with its remedy, the gravest first.</summary>
internal static class FindingSection
{
    public static Markup Of(DesignResults results)
    {
        // A line of a board file moves whenever a track does, and the report must not change then.
        var bsdl = results.Scan.Devices.Select(device => device.Bsdl.File).ToHashSet<string?>();
        var findings = results
            .Findings.Select(finding => bsdl.Contains(finding.File) ? finding : finding with { Line = null, Column = null })
            .Distinct()
            .OrderByDescending(finding => finding.Severity)
            .ToList();
        var nets = results.Board.Nets.Select(net => net.Name).ToHashSet<string?>();
        Markup table = $"""
            <table class="list"><thead><tr><th></th><th>Finding</th><th>Remedy</th></tr></thead>
            {Markup.Each(findings, finding => Row(finding, nets.Contains(finding.Net)))}
            </table>
            """;
        var content = findings.Count > 0 ? table : $"<p class='empty'>There are none.</p>";
        return $"""<section id="findings"><h2>Findings</h2>{content}</section>""";
    }

    private static Markup Row(Finding finding, bool hasNet)
    {
        var severity = finding.Severity.ToString().ToLowerInvariant();
        return $"""
            <tr><td><span class="severity {severity}">{severity}</span></td>
            <td>{(finding with { Remedy = null }).ToString()} {(hasNet ? NetLink.To(finding.Net!) : Markup.None)}
            <code class="code">{finding.Code}</code></td>
            <td>{finding.Remedy}</td></tr>
            """;
    }
}
