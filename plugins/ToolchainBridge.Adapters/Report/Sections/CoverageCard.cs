using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Designs;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>How much is covered. It leads with the strictest figure, since a probe touches nearly every net and that says little.</summary>
internal static class CoverageCard
{
    public static Markup Of(DesignResults results, DesignCoverage coverage, IReadOnlyList<NetRow> rows)
    {
        var nets = rows.Where(row => row.Coverage.Counts).ToList();
        var onlyBist = nets.Count(net => net.Level == Level.Untested && net.Coverage.IsCovered);
        var isBare = results.Probe is { Routes.Count: > 0, Assembled: false };
        return $"""
            <section id="coverage" class="card">
            <h2>How much is covered?</h2>
            <div class="figures">
            {Figure(Level.Fully, "fully")}{Figure(Level.Partly, "partly")}
            {Figure(Level.ProbeOnly, "probe only")}{Figure(Level.Untested, "untested")}
            </div>
            <table class="bars">
            {Kind("Shorts", Faults.Shorts)}{Kind("Stuck-at", Faults.StuckAt)}{Kind("Opens", Faults.Opens)}
            {Bar("Opens, by pin", nets.Sum(net => net.CheckedPins), nets.Sum(net => net.Net.Pins.Count), "pins")}
            </table>
            <p class="note">By scan and probe; “fully” needs an open found at every pin. Some test reaches
            <b id="reached">{coverage.Percent}%</b>
            of the nets{Markup.If(onlyBist > 0, $" ({onlyBist:N0} only once BIST is inserted)")}, which is what
            <code>--min-coverage</code> checks.
            {Markup.If(isBare, $"The probe works on the <b>bare board</b>, so it finds no soldering fault.")}</p>
            </section>
            """;

        Markup Figure(Level level, string name)
        {
            var count = nets.Count(net => net.Level == level);
            return $"""
                <div><b>{Words.Share(count, nets.Count)}</b><span><i class="key level-{(int)level}"></i>{count:N0} {name}</span></div>
                """;
        }

        Markup Kind(string name, Faults kind)
        {
            var (today, withBist) = (nets.Count(net => net.Today.HasFlag(kind)), coverage.Count(net => net.Found.HasFlag(kind)));
            return Bar(name, today, nets.Count, withBist == today ? "nets" : Invariant($"nets ({withBist:N0} with BIST)"));
        }
    }

    private static Markup Bar(string name, int count, int total, string unit) =>
        Bars.Row(name, (double)count / Math.Max(total, 1), $"{count:N0} of {total:N0} {unit}");
}
