using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Route;

/// <summary>
/// Every method with one probe, as in the dissertation's Table 5, and then two probes, as in its Table 7.
/// </summary>
internal sealed record BoardComparison(
    IReadOnlyList<BoardComparison.PlanRow> Methods,
    double EstimateMm,
    double ChipEstimateMm
) : IRouteAnswer
{
    public static BoardComparison Of(
        BoardParts parts,
        ProbeSettings settings,
        ProbeMachine machine,
        Func<ProbeSettings, ProbePlan> plan
    )
    {
        settings = settings with { Program = settings.Program with { Bridges = false } };
        var oneProbe = settings with
        {
            Mode = settings.Mode is ProbeMode.TwoProbes or ProbeMode.BareBoard ? ProbeMode.OnePad : settings.Mode,
        };
        var ways = Enum.GetValues<RouteMethod>()
            .Select(method => oneProbe with { Method = method })
            .Append(settings with { Mode = ProbeMode.TwoProbes, Method = RouteMethod.Search });
        var (uniform, byChip) = ProbePlanner.Estimate(parts, settings, machine);
        return new BoardComparison(
            [.. ways.Select(way => PlanRow.Of(way.Method, plan(way)))],
            Math.Round(uniform, 1),
            Math.Round(byChip, 1)
        );
    }

    public IEnumerable<string> Lines() =>
        [
            $"{"Mode", -12}{"Method", -26}{"Nets", 6}{"Stops", 7}{"Length mm", 11}{"Moving s", 10}{"Test s", 10}{"Ratio", 7}",
            .. Methods.Select(row =>
                Invariant($"{EnumOption.NameOf(row.Mode), -12}{EnumOption.NameOf(row.Method), -26}")
                + Invariant(
                    $"{row.Nets, 6}{row.Stops, 7}{row.LengthMm, 11:0.0}{row.MoveSeconds, 10:0.00}{row.Seconds, 10:0.00}"
                )
                + (Methods[0].Seconds > 0 ? Invariant($"{row.Seconds / Methods[0].Seconds, 7:0.00}") : "")
            ),
            .. Methods
                .TakeLast(1)
                .Where(two => two.Nets < Methods[0].Nets)
                .Select(two =>
                    "Two probes need two pads of a net, "
                    + Invariant($"so they test only {two.Nets} of the {Methods[0].Nets} nets. ")
                    + "Their ratio is therefore not a fair comparison."
                ),
            Invariant($"Square-root estimate for one pad of each net: ")
                + Invariant($"{EstimateMm:0} mm if spread evenly, {ChipEstimateMm:0} mm chip by chip"),
        ];

    internal sealed record PlanRow(
        ProbeMode Mode,
        RouteMethod Method,
        int Nets,
        int Stops,
        double LengthMm,
        double MoveSeconds,
        double Seconds
    )
    {
        public static PlanRow Of(RouteMethod method, ProbePlan plan) =>
            new(
                plan.Mode,
                method,
                plan.Nets.Count(net => net.Exclusion is null),
                plan.Routes.Sum(route => route.Stops.Count),
                BoardRoutes.Rounded(plan.Routes.Sum(route => route.Cost.Length)),
                BoardRoutes.Rounded(plan.Routes.Sum(route => route.Cost.MoveSeconds)),
                BoardRoutes.Rounded(plan.Seconds)
            );
    }
}
