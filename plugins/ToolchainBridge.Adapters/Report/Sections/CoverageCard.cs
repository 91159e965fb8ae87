using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>
/// What scan shows on the assembled board. The probe and BIST are named below the figures, and add nothing to them.
/// </summary>
internal static class CoverageCard
{
    public static Markup Of(DesignResults results, DesignCoverage coverage)
    {
        var joints = Figure(
            "joints",
            coverage.JointPercent,
            coverage.ProvedJoints,
            Prose.Count(coverage.Joints, "solder joint"),
            "proved"
        );
        var shorts = Figure(
            "shorts",
            coverage.PercentOf(coverage.ShortsByScan),
            coverage.ShortsByScan,
            Prose.Count(coverage.Total, "net"),
            "tested for shorts"
        );
        var bist = coverage.Count(net => net.Bist != Faults.None);
        return $"""
            <section id="coverage" class="card">
            <h2>How much is covered?</h2>
            <div class="figures">{joints}{shorts}</div>
            <p class="note">These figures are for boundary scan on the assembled board.
            Joints on supplies are not counted.
            {Probe(results.Probe, coverage)}
            {Markup.If(bist > 0, $"BIST would test {Prose.Count(bist, "net")} once inserted.")}</p>
            </section>
            """;
    }

    private static Markup Figure(string id, double percent, int count, string total, string verb) =>
        $"""
            <div id="{id}"><b>{percent}%</b>{Bars.Share(percent)}
            <span>{count:N0} of {total} {verb}</span></div>
            """;

    private static Markup Probe(ProbePlan plan, DesignCoverage coverage)
    {
        var touched = coverage.Count(net => net.Probe != Faults.None);
        var tested = coverage.Count(net => net.ProbeShows != Faults.None);
        var board = Markup.If(!plan.Assembled, $" of the <b>bare board</b>");
        if (tested > 0)
        {
            return $"The probe tests the copper of {Prose.Count(tested, "net")}{board}, which proves no joint.";
        }

        return Markup.If(
            touched > 0,
            $"""
            The probe screens {Prose.Count(touched, "net")}{board}. That needs a reference from good boards, so it is
            not counted as a test.
            """
        );
    }
}
