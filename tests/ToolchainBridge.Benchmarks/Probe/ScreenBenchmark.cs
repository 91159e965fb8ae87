using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Benchmarks.Probe;

/// <summary>
/// What the single-probe screen and its retest find on simulated copies of some boards, beside the bare-board program.
/// </summary>
internal sealed class ScreenBenchmark : IBenchmark
{
    private const int Trials = 200;

    /// <summary>Lists each fault that is not named, on standard error.</summary>
    private const string MissesFlag = "--misses";

    public string Name => "screen";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        output.WriteLine(
            $"Simulated: {Trials} good boards and {Trials} of each fault. Faults are given as seen / named.\n"
        );
        output.WriteLine(
            "| Board | Mode | Steps | False alarms | Shorts | Paired by the screen | Cut tracks | Loose pads | "
                + "Retest steps |"
        );
        output.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var path in arguments.Where(argument => argument != MissesFlag))
        {
            var file = new DesignFile(Path.GetFileName(path), File.ReadAllBytes(path));
            var board = DesignReader
                .Read([file], [], new InputSettings(), new ReadOptions { WantsCopper = true })
                .Board;
            var model = new CopperModel(board);
            var random = new RandomFaults(model, seed: 1);
            List<CopperFault>[] faults =
            [
                [.. random.Shorts().Take(Trials)],
                [.. random.Cuts().Take(Trials)],
                [.. random.LoosePins().Take(Trials)],
            ];
            foreach (
                var (mode, name) in new[]
                {
                    (ProbeMode.OnePad, "one-pad"),
                    (ProbeMode.EveryPad, "every-pad"),
                    (ProbeMode.BareBoard, "bare-board"),
                }
            )
            {
                var row = Row(
                    new ProbeBench(board, model, mode),
                    faults,
                    arguments.Contains(MissesFlag) ? Console.Error : TextWriter.Null
                );
                output.WriteLine($"| {Path.GetFileName(Path.GetDirectoryName(path))} | `{name}` | {row} |");
            }
        }

        return Task.CompletedTask;
    }

    private static string Row(ProbeBench bench, List<CopperFault>[] faults, TextWriter misses)
    {
        var alarms = Enumerable.Range(0, Trials).Count(_ => bench.Test().Suspects.Count > 0);
        var trials = Array.ConvertAll(faults, kind =>
            kind.ConvertAll(fault => (Fault: fault, Outcome: bench.Test(fault)))
        );
        foreach (
            var (fault, outcome) in trials.SelectMany(kind => kind).Where(trial => !trial.Outcome.Names(trial.Fault))
        )
        {
            misses.WriteLine(
                $"{fault}: {string.Join(' ', outcome.Faults.Select(named => named.Message).DefaultIfEmpty("not seen"))}"
            );
        }

        var found = Array.ConvertAll(trials, kind =>
            $"{kind.Count(trial => trial.Outcome.Faults.Count > 0)} / "
            + $"{kind.Count(trial => trial.Outcome.Names(trial.Fault))}"
        );
        var paired = trials[0]
            .Count(trial => (trial.Outcome with { Faults = trial.Outcome.Suspects }).Names(trial.Fault));
        var retests = trials
            .SelectMany(kind => kind)
            .Select(trial => trial.Outcome.RetestSteps)
            .Where(steps => steps > 0)
            .ToList();
        var (pairs, steps) =
            retests.Count == 0 ? ("", "") : ($"{paired}", $"{retests.Average():0.0}, at most {retests.Max()}");
        var length = bench.Data.Screen.Count + bench.Data.Program.Count;
        return $"{length:N0} | {alarms} | {found[0]} | {pairs} | {found[1]} | {found[2]} | {steps}";
    }
}
