using System.Text.Json.Serialization;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Route;

/// <summary>A board's routes. Lengths are millimetres; <c>x</c> and <c>y</c> are in the board's frame.</summary>
internal sealed record BoardRoutes(
    ProbeMode Mode,
    string Machine,
    double Seconds,
    IReadOnlyList<BoardRoutes.SideRoute> Routes,
    IReadOnlyList<BoardRoutes.LeftOut> Unprobed
) : IRouteAnswer
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public BoardProgram? Program { get; init; }

    public static BoardRoutes Of(ProbePlan plan) =>
        new(
            plan.Mode,
            plan.Machine.Name,
            Rounded(plan.Seconds),
            [.. plan.Routes.Select(SideRoute.Of)],
            [
                .. plan
                    .Nets.Where(net => net.Exclusion is not null)
                    .Select(net => new LeftOut(
                        net.Name,
                        net.Exclusion!.Code,
                        net.Exclusion.Reason,
                        net.Exclusion.Remedy
                    )),
            ]
        )
        {
            Program = plan.Program is { } program ? BoardProgram.Of(program) : null,
        };

    /// <summary>To a tenth of a micrometre or millisecond, and never "-0".</summary>
    public static double Rounded(double value) => Math.Round(value, 4) + 0.0;

    // The totals come last, where they stay on the screen.
    public IEnumerable<string> Lines() =>
        [
            .. Routes
                .Take(1)
                .Select(_ => $"side    step {Stop.Heading}{(Mode == ProbeMode.TwoProbes ? Stop.Heading : "")} net"),
            .. Routes.SelectMany(route =>
                route.Stops.Select(
                    (stop, index) =>
                        Invariant($"{EnumOption.NameOf(route.Side), -6} {index + 1, 5} {stop.Text()} {stop.Net}")
                        + (stop.StepAside ? " (step aside)" : "")
                )
            ),
            .. Program?.Lines() ?? [],
            .. Unprobed.Select(net => $"not probed: {net.Net}: {net.Reason}"),
            .. Routes
                .Select(route => route.Summary())
                .Concat(Program is { Steps.Count: > 0 } ? [Program.Summary()] : [])
                .DefaultIfEmpty("There is nothing to probe."),
        ];

    internal sealed record SideRoute(
        Sides Side,
        double LengthMm,
        double MoveSeconds,
        double Seconds,
        double? DissertationMoveSeconds,
        IReadOnlyList<Stop> Stops
    )
    {
        public static SideRoute Of(ProbeRoute route) =>
            new(
                route.Side,
                Rounded(route.Cost.Length),
                Rounded(route.Cost.MoveSeconds),
                Rounded(route.Cost.Seconds),
                route.Dissertation is { } other ? Rounded(other.MoveSeconds) : null,
                [.. route.Stops.Select(Stop.Of)]
            );

        public string Summary() =>
            Invariant($"{EnumOption.NameOf(Side)}: {Prose.Count(Stops.Count, "stop")}, {LengthMm:N1} mm, ")
            + Invariant($"{Seconds:N2} s, of which {MoveSeconds:N2} s moving")
            + (DissertationMoveSeconds is { } other ? Invariant($" ({other:N2} s by the dissertation's method)") : "");
    }

    internal sealed record Stop(
        string Net,
        string? Part,
        string? Pin,
        double X,
        double Y,
        double MachineX,
        double MachineY
    )
    {
        public const string Heading = "     x mm      y mm  pad       ";

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public Stop? Second { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool StepAside { get; init; }

        public static Stop Of(ProbeStop stop)
        {
            var pad = stop.Pad;
            var inMachine = stop.MachinePosition;
            return new Stop(
                stop.Net,
                pad.Part,
                pad.Pin,
                Rounded(pad.Position.X),
                Rounded(pad.Position.Y),
                Rounded(inMachine.X),
                Rounded(inMachine.Y)
            )
            {
                Second = stop.Second is { } second ? Of(second) : null,
                StepAside = stop.StepAside,
            };
        }

        public string Text() =>
            Invariant($"{MachineX,9:0.000} {MachineY,9:0.000}  {(Part is null ? "-" : $"{Part}.{Pin}"),-10}")
            + Second?.Text();
    }

    internal sealed record LeftOut(string Net, string Code, string Reason, string? Remedy);
}
