using System.IO.Abstractions;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Formats;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Machines;
using ToolchainBridge.Probe.Programs;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>
/// <c>programs DESIGN... [--no-peers]</c>: the bare-board program's moving time beside nearest-neighbour order and
/// OR-Tools, and the time to plan it beside that of the one-pad route.
/// </summary>
internal sealed class ProgramBenchmark : IBenchmark
{
    /// <summary>
    /// OR-Tools keeps tables in the square of the vertices, and does not heed its limit while it fills them.
    /// </summary>
    private const int MostVerticesForOrTools = 20_000;

    private const int TimesAsLong = 10;

    private static readonly ProbeSettings Bare = new() { Mode = ProbeMode.BareBoard };
    private static readonly ProbeMachine Machine = new();

    public string Name => "programs";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        var designs = arguments.Where(Path.Exists).ToList();
        if (designs.Count == 0)
        {
            throw new ArgumentException("Name one or more designs.");
        }

        await output.WriteLineAsync(
            "| Board | Nets | Steps | Planning | One-pad route | Moving | Nearest neighbour | OR-Tools, fixed pads | "
                + "OR-Tools, choice of pads |\n|---|"
                + string.Concat(Enumerable.Repeat("--:|", 8))
        );
        foreach (var (index, design) in designs.Index())
        {
            var reading = ReadOptions.Default with { WantsCopper = true };
            var parts = BoardParts.Of(
                DesignLoader.Load(new FileSystem(), design, null, null, reading, default).Design.Board
            );
            if (index == 0)
            {
                // The first board does not pay for compiling the search.
                ProbePlanner.Plan(parts, Bare with { Effort = RouteEffort.Quick }, Machine);
                ProbePlanner.Plan(parts, new ProbeSettings { Effort = RouteEffort.Quick }, Machine);
            }

            var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(design));
            await output.WriteLineAsync($"| {name} | {Row(parts, withPeers: !arguments.Contains("--no-peers"))} |");
        }
    }

    private static string Row(BoardParts parts, bool withPeers)
    {
        var planning = Cost.Of(() => ProbePlanner.Plan(parts, Bare, Machine), out var plan);
        var onePad = Cost.Of(() => ProbePlanner.Plan(parts, new ProbeSettings(), Machine), out _);
        var (steps, ours) = (plan.Program.Steps.Count, plan.Program.Cost.MoveSeconds);
        var peers = withPeers ? Peers(parts, TimesAsLong * planning.CpuSeconds) : [null, null, null];
        return string.Join(
            " | ",
            [
                $"{plan.Nets.Count:N0}",
                $"{steps:N0}",
                $"{planning.CpuSeconds:0.0} s",
                $"{onePad.CpuSeconds:0.0} s",
                $"{ours:0.00} s",
                .. peers.Select(peer => peer is { } seconds ? $"{seconds:0.00} s ({100 * ours / seconds:0}%)" : "none"),
            ]
        );
    }

    /// <summary>
    /// Of the two ways to fix the pads, both peers get the one that suits nearest-neighbour order better.
    /// </summary>
    private static double?[] Peers(BoardParts parts, double cpuSeconds)
    {
        var prober = Prober.Of(Bare, Machine);
        var targets = new NetTargets(new AccessRules(parts, Bare, Machine), default);
        var baselines = new ProgramBaselines(
            new BareBoardSteps(targets, prober, Bare, default).Steps.Measurements,
            prober
        );
        var (fixedPads, nearest) = new[] { baselines.ClosestPads(), baselines.CentralPads() }
            .Select(steps => (Steps: steps, Seconds: baselines.NearestNeighbour(steps)))
            .MinBy(choice => choice.Seconds);
        return [nearest, OrTools(fixedPads), OrTools(baselines.ChoiceOfPads())];

        double? OrTools(List<ProbeConfiguration[]> steps) =>
            steps.Sum(ways => ways.Length) > MostVerticesForOrTools ? null : baselines.OrTools(steps, cpuSeconds);
    }
}
