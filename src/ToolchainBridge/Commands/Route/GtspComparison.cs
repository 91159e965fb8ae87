using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Routing;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Route;

/// <summary>Every method on one GTSPLIB file, as in the dissertation's Table 5.</summary>
internal sealed record GtspComparison(IReadOnlyList<GtspComparison.TourRow> Methods, long LowerBound, double Estimate)
    : IRouteAnswer
{
    public static GtspComparison Of(PointSets problem, RouteRequest request)
    {
        List<TourRow> rows =
        [
            .. Enum.GetValues<RouteMethod>()
                .Select(method => new TourRow(method, problem.Route(request with { Method = method }).Length)),
        ];
        return new GtspComparison(
            rows,
            problem.LowerBound(rows[0].Length, request.Cancellation),
            Math.Round(problem.Estimate)
        );
    }

    public IEnumerable<string> Lines() =>
        [
            $"{"Method", -26}{"Length", 14}",
            .. Methods.Select(row => Invariant($"{EnumOption.NameOf(row.Method), -26}{row.Length, 14}")),
            Invariant($"{"lower bound", -26}{LowerBound, 14}"),
            Invariant($"{"square-root estimate", -26}{Estimate, 14:0}"),
        ];

    internal sealed record TourRow(RouteMethod Method, long Length);
}
