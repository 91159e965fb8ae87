using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>
/// The probe's routes and program. A route's time is compared with that of the dissertation's method.
/// </summary>
internal static class ProbeSection
{
    public static Markup Of(ProbePlan plan, IReadOnlyList<NetRow> rows)
    {
        var touches = plan.Mode switch
        {
            ProbeMode.OnePad => "One probe touches one pad of each net",
            ProbeMode.EveryPad => "One probe touches every pad",
            _ => "Two probes test continuity between pairs of pads",
        };
        Markup modeAdvice = $"""
            <p class="note">To test the continuity of bare boards with two probes, set <code>probe.mode</code> to
            <code>"two-probes"</code>. If your boards have their parts fitted, set <code>probe.assembled</code>.</p>
            """;
        Markup noRoute = $"<p class='empty'>There is no route. The <a href='#findings'>findings</a> say why.</p>";
        Markup routes = $"""
            <p>{touches}, on the {(plan.Assembled ? "assembled" : "bare")} board.
            The prober profile is "{plan.Machine.Name}". {Markup.Each(plan.Routes, Describe)}</p>
            {Markup.If(plan is { Mode: ProbeMode.OnePad, Assembled: false }, modeAdvice)}
            <div class="pair even">
            {Compare(plan, "The whole test", cost => cost.Seconds)}
            {Compare(plan, "Travel between the stops", cost => cost.MoveSeconds)}
            </div>
            """;
        var isEmpty = plan is { Routes.Count: 0, Program: null or { Steps.Count: 0 } };
        return $"""
            <section id="probe"><h2>Flying probe</h2>
            {Markup.If(plan.Routes.Count > 0, routes)}
            {Markup.If(isEmpty, noRoute)}
            {ProbeProgramTables.Of(plan)}
            {Markup.If(plan.Nets.Count > 0, GapReasonTable.Of("Why the probe misses faults", rows, row => row.Probe))}
            </section>
            """;
    }

    public static string NameOf(ProbeRoute route) => route.Side == Sides.Bottom ? "bottom" : "top";

    private static Markup Describe(ProbeRoute route) =>
        $"The {NameOf(route)} has {Prose.Count(route.Stops.Count, "stop")} and {route.Cost.Length:N0} mm of travel.";

    private static Markup Compare(ProbePlan plan, string caption, Func<RouteCost, double> secondsOf)
    {
        var seconds = plan.Routes.Sum(route => secondsOf(route.Cost));
        double? baseline = plan.Routes.All(route => route.Dissertation is not null)
            ? plan.Routes.Sum(route => secondsOf(route.Dissertation!))
            : null;
        var percentChange = baseline is > 0 and var other ? Math.Round(100 * ((seconds / other) - 1), 1) : 0;
        var direction = percentChange < 0 ? "less" : "more";
        var change = FormattableString.Invariant($"{Math.Abs(percentChange)}% {direction}");
        return Bars.Compare(
            percentChange == 0 ? caption : $"{caption}: {change}",
            ("This route", seconds, Prose.Time(seconds)),
            (
                "Dissertation's method",
                baseline ?? 0,
                baseline is { } time ? Prose.Time(time) : "not run on so large a board"
            )
        );
    }
}
