using ToolchainBridge.Adapters.Layout;
using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>
/// What to do next, on the first screen. First comes what prevents a test or may make one unsafe, and then the steps
/// that would prove the most joints.
/// </summary>
internal static class NextStepsCard
{
    private const int MostSteps = 3;

    public static Markup Of(DesignResults results)
    {
        var notices = Notices(results).ToList();
        var noticeItems = Markup.Each(notices, notice => $"<li><div>{notice}</div></li>");
        var steps = results.NextSteps.Value;
        Markup ranking = $"""
            <table>{Markup.Each(steps.Take(MostSteps), Row)}</table>
            <p><a href="#steps">{LinkText(steps.Count)}</a></p>
            """;
        Markup nothing = $"<p class='empty'>No model, plug or setting was found that would prove more joints.</p>";
        var unreached = results.TestPoints.Value.Count(point => point.Position is not null);
        Markup testPoints = $"""
            <p><a href="#test-points">Add {Prose.Count(unreached, "test point")}</a> where neither scan nor the probe
            reaches a net.</p>
            """;
        return $"""
            <section id="next" class="card"><h2>What should be done next?</h2>
            {Markup.If(notices.Count > 0, $"<ul>{noticeItems}</ul>")}
            {(steps.Count > 0 ? ranking : Markup.If(results.Scan.Chains.Count > 0, nothing))}
            {Markup.If(unreached > 0, testPoints)}
            </section>
            """;
    }

    private static string LinkText(int steps) =>
        steps > MostSteps
            ? $"See all {Prose.Count(steps, "step")}, and what to check first"
            : "See how, and what to check first";

    private static Markup Row(NextStep step)
    {
        var gainsJoints = step.Joints > 0 || step.Nets == 0;
        var gain = gainsJoints ? Prose.Count(step.Joints, "joint") : Prose.Count(step.Nets, "net");
        return $"<tr><th>{(step.IsEstimate ? "up to " : "+")}{gain}</th><td>{step.Action}</td></tr>";
    }

    private static IEnumerable<Markup> Notices(DesignResults results)
    {
        var blockers = results
            .Findings.Where(finding => HeadlineOf(finding) is not null)
            .DistinctBy(HeadlineOf)
            .ToList();
        foreach (var finding in blockers)
        {
            yield return Notice("findings", HeadlineOf(finding)!, $"{finding.Message} {finding.Remedy}");
        }

        var warnings = results
            .Findings.Except(blockers)
            .Where(finding => finding.Severity >= Severity.Warning)
            .ToList();
        if (warnings.Count > 0)
        {
            // Only a scan test drives the board, so its warnings matter the most.
            var mostSevere = warnings
                .OrderByDescending(finding => finding.Severity)
                .ThenByDescending(finding => finding.Code.StartsWith("scan.", StringComparison.Ordinal))
                .First();
            var fileAndMessage = (mostSevere with { Line = null, Remedy = null }).ToString();
            yield return Notice("findings", $"Read {Prose.Count(warnings.Count, "warning")} first.", fileAndMessage);
        }

        var leftAlone = results.Findings.Where(RiskNotes.Includes).ToList();
        if (leftAlone.Count > 0)
        {
            yield return Notice("findings", "Check the nets that are left alone.", leftAlone[0].Message);
        }

        var fixtureNotes = results.Scan.Chains.SelectMany(chain => chain.FixtureNotes).ToList();
        if (fixtureNotes.Count > 0)
        {
            yield return Notice("scan", $"Follow {Prose.Count(fixtureNotes.Count, "fixture note")}.", fixtureNotes[0]);
        }
    }

    /// <summary>The headline of a finding that costs the board a whole test; null for any other.</summary>
    private static string? HeadlineOf(Finding finding) =>
        finding.Code switch
        {
            _ when ChainBreaks.Include(finding) => "Fix the scan chain.",
            "scan.no-bsdl" => "Add BSDL files.",
            "probe.no-coordinates" => "Add the layout.",
            _ => null,
        };

    private static Markup Notice(string section, string headline, string detail) =>
        $"""<a href="#{section}">{headline}</a> {detail}""";
}
