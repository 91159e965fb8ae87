using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Joints;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Adapters.Report.Sections;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report;

internal sealed class ReportAdapter : Adapter<NoOptions>
{
    public override string Name => "report";

    public override string Description =>
        "The report as one HTML file that opens offline, with its nets and joints as CSV.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        NoOptions options,
        CancellationToken cancellation
    )
    {
        var coverage = DesignCoverage.Of(results);
        var rows = NetRows.Of(results, coverage);
        var jointGroups = new JointGroups(results.Scan);
        var steps = results.NextSteps.Value;
        var board = results.Board;
        Markup body = $"""
            <header>
            <h1>{results.Name}</h1>
            <p>Test report: {Prose.Count(board.Parts.Count, "part")}, {Prose.Count(board.Nets.Count, "net")}</p>
            <nav><a href="#board">Board and nets</a>
            {Markup.If(steps.Count > 0, $"<a href='#steps'>Next steps</a>")}
            <a href="#parts">Parts</a>
            <a href="#scan">Scan</a><a href="#probe">Probe</a><a href="#bist">BIST</a>
            <a href="#test-points">Test points</a><a href="#findings">Findings</a></nav>
            </header>
            <main>
            {FindingSection.Withheld(results)}
            <div class="cards">
            {CoverageCard.Of(results, coverage)}
            {TimeCard.Of(results)}
            {NextStepsCard.Of(results)}
            </div>
            {BoardSection.Of(results, jointGroups, rows)}
            {NextStepsSection.Of(steps)}
            {PartSection.Of(PartJoints.Of(results))}
            {ScanSection.Of(results, coverage, rows)}
            {ProbeSection.Of(results.Probe, rows)}
            {BistSection.Of(results.Bist)}
            {TestPointSection.Of(board, results.TestPoints.Value)}
            {FindingSection.Of(results)}
            </main>
            <footer>Made by ToolchainBridge from the design's files. The coverage and the times are calculated, and were
            not measured on a tester.</footer>
            """;
        return
        [
            OutputFile.Text(
                FaultPage.ReportName,
                Page.Write($"{results.Name}: test report", body, "net-table.js", "report.js")
            ),
            OutputFile.Text("nets.csv", NetSheet.Write(rows)),
            OutputFile.Text("pins.csv", PinSheet.Write(results.Scan, rows)),
        ];
    }
}
