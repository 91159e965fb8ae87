using System.Diagnostics;
using System.IO.Abstractions;
using ToolchainBridge.Commands.Route;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>One instance, and what each solver made of it.</summary>
internal sealed class RouteTrial(string path, long? reference)
{
    /// <summary>
    /// OR-Tools keeps tables in the square of the points, and does not heed its time limit while it fills them.
    /// </summary>
    private const int MostPointsForOrTools = 20_000;

    private readonly PointSets _problem = GtspFile.TryRead(new FileSystem(), path);
    private Outcome _quick;
    private Outcome _normal;
    private Outcome _best;
    private Outcome _dissertation;
    private Outcome _orTools;
    private long? _bound;

    public static string Header =>
        "| Instance | Nets | Reference | Lower bound | `quick` | `normal` | `best` | Dissertation | OR-Tools |\n|---|"
        + string.Concat(Enumerable.Repeat("--:|", 8));

    private long Reference => reference ?? _normal.Length.Value;

    public void RunOurs() => (_quick, _normal) = (Run(new(Effort: RouteEffort.Quick)), Run(new()));

    public void RunBest() => _best = Run(new(Effort: RouteEffort.Best));

    public void RunDissertation() => _dissertation = Run(new(RouteMethod.ImprovedShuffle));

    public void RunBound() => _bound = _problem.LowerBound(_normal.Length.Value);

    public void RunOrTools() =>
        _orTools =
            _problem.Problem.Vertices.Count > MostPointsForOrTools
                ? null
                : Time(() => OrToolsRouter.Route(_problem.Problem, TimeSpan.FromSeconds(10 * _normal.Seconds)));

    public override string ToString() =>
        $"| {Path.GetFileNameWithoutExtension(path)} | {_problem.Problem.Vertices.SetCount:N0} | {Reference:N0} | "
        + $"{_bound as object ?? "not run":N0} | "
        + string.Join(" | ", new[] { _quick, _normal, _best, _dissertation, _orTools }.Select(Cell))
        + " |";

    private static Outcome Time(Func<long?> solve)
    {
        var started = Stopwatch.GetTimestamp();
        return new Outcome(solve(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    private Outcome Run(RouteRequest request) => Time(() => _problem.Route(request).Length);

    private string Cell(Outcome outcome) =>
        outcome switch
        {
            null => "not run",
            { Length: { } length } =>
                $"{(100.0 * length / Reference) - 100:+0.00;-0.00;0.00}% in {outcome.Seconds:0.00} s",
            _ => $"none in {outcome.Seconds:0.00} s",
        };

    private sealed record Outcome(long? Length, double Seconds);
}
