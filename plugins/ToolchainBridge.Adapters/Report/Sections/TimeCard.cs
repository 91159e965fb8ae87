using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>How long the tests take. They run on different stations, so their times are not added up.</summary>
internal static class TimeCard
{
    public static Markup Of(DesignResults results)
    {
        return $"""
            <section id="times" class="card">
            <h2>How long do the tests take?</h2>
            <table>{ScanRow(results.Scan.Chains)}{ProbeRow(results.Probe)}{BistRow(results.Bist)}</table>
            <p class="note">For one good board, without handling time or JTAG adapter delays.</p>
            </section>
            """;
    }

    private static Markup ScanRow(IReadOnlyList<ChainTest> chains) =>
        chains.Count == 0
            ? Row("scan", "Scan", null, "no usable chain")
            : Row("scan", "Scan", chains.Sum(chain => chain.Duration.TotalSeconds), ScanDetail(chains));

    private static Markup ProbeRow(ProbePlan plan) =>
        ProbeDetail(plan) is { Length: > 0 } detail
            ? Row("probe", "Probe", plan.Seconds, detail)
            : Row("probe", "Probe", null, "no route");

    private static Markup BistRow(BistPlan plan)
    {
        var nets = Prose.Count(plan.Nets.Count(net => net.IsTested), "net");
        return plan.Parts.Count == 0
            ? Row("bist", "BIST", null, "no suitable net")
            : Row("bist", "BIST", plan.PassSeconds, $"{nets}, once inserted");
    }

    private static string ProbeDetail(ProbePlan plan)
    {
        List<string> details = [];
        if (plan.Routes.Count > 0)
        {
            var sides = plan.Routes is [var only] ? $"the {ProbeSection.NameOf(only)}" : "both sides";
            details.Add($"{Prose.Count(plan.Routes.Sum(route => route.Stops.Count), "stop")} on {sides}");
        }

        if (plan.Program is { Steps.Count: > 0 and var steps })
        {
            details.Add(Prose.Count(steps, "two-probe step"));
        }

        return string.Join(", ", details);
    }

    private static string ScanDetail(IReadOnlyList<ChainTest> chains)
    {
        var patterns = Prose.Count(chains.Sum(chain => chain.CodePatterns), "pattern");
        var partTests = chains.Sum(chain => chain.FurtherTests.Count);
        var drivesNets = chains.Any(chain => chain.CodedNodes > 0);
        if (partTests == 0)
        {
            return drivesNets ? patterns : "no net is driven";
        }

        return drivesNets
            ? $"{patterns}, with {Prose.Count(partTests, "part test")}"
            : Prose.Count(partTests, "part test");
    }

    private static Markup Row(string section, string name, double? seconds, string detail) =>
        $"""
            <tr><th><a href="#{section}">{name}</a></th>
            <td><b>{(seconds is { } time ? Prose.Time(time) : "none")}</b> <span>{detail}</span></td></tr>
            """;
}
