using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>Every finding with its remedy, the most severe first.</summary>
internal static class FindingSection
{
    public static Markup Of(DesignResults results)
    {
        // Line numbers in a board file change whenever a track moves, which must not change the report. So only
        // those of BSDL files are kept.
        var bsdl = results.Scan.Devices.Select(device => device.Bsdl.File).ToHashSet<string?>();
        var findings = results
            .Findings.Select(finding =>
                bsdl.Contains(finding.File) ? finding : finding with { Line = null, Column = null }
            )
            .Distinct()
            .OrderByDescending(finding => finding.Severity)
            .ToList();
        var nets = results.Board.Nets.Select(net => net.Name).ToHashSet<string?>();
        Markup table = $"""
            <p>To read more about a finding, run <code>tbridge explain CODE</code> with its code.</p>
            <table class="list"><thead><tr><th></th><th>Finding</th><th>Remedy</th><th>Code</th></tr></thead>
            {Markup.Each(findings, finding => Row(finding, nets.Contains(finding.Net)))}
            </table>
            """;
        var content = findings.Count > 0 ? table : $"<p class='empty'>There are none.</p>";
        return $"""<section id="findings"><h2>Findings</h2>{content}</section>""";
    }

    /// <summary>
    /// Opens the report when a plan is withheld. Without it, that plan would seem to have nothing to test.
    /// </summary>
    public static Markup Withheld(DesignResults results)
    {
        var missing = results
            .Findings.Where(finding => finding.Code == "results.withheld")
            .Select(finding => finding.Message)
            .ToList();
        return Markup.If(
            missing.Count > 0,
            $"""
            <section id="withheld"><h2>This report is incomplete</h2>
            <p><span class="severity error">error</span> {string.Join(' ', missing)}
            The figures and the advice below do not include what is withheld.
            See the <a href="#findings">findings</a>.</p></section>
            """
        );
    }

    private static Markup Row(Finding finding, bool hasNet)
    {
        var severity = finding.Severity.ToString().ToLowerInvariant();
        var fileAndMessage = (finding with { Remedy = null }).ToString();
        var net = hasNet ? BoardLink.ToNet(finding.Net!) : Markup.None;
        return $"""
            <tr><td><span class="severity {severity}">{severity}</span></td>
            <td>{fileAndMessage} {net}</td>
            <td>{finding.Remedy}</td><td><code class="code">{finding.Code}</code></td></tr>
            """;
    }
}
