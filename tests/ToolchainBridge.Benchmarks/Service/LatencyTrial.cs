using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// The time from a save of a KiCad board to its delivery, less the settling, on the default config. Each round has a
/// cold run of its own, so that a change in the machine's load bears on both sides of a ratio.
/// </summary>
internal sealed partial class LatencyTrial
{
    private const int Rounds = 7;

    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(new Settings.ServiceConfig().SettleSeconds);

    private readonly ServiceRig _rig;
    private readonly string _board;
    private readonly string _original;
    private int _renames;
    private int _moves;

    private LatencyTrial(ServiceRig rig)
    {
        _rig = rig;
        _board = Directory.GetFiles(rig["exports/board"], "*.kicad_pcb").Single();
        _original = File.ReadAllText(_board);
    }

    public static string Run(string program, string design)
    {
        using var rig = new ServiceRig(program, [.. ServiceBenchmark.Usual, "ipc356", "layout", "gencad"]);
        rig.Add("board", design);
        var trial = new LatencyTrial(rig);
        rig.Start();
        rig.Await("board", ServiceRig.Hash(trial._board));
        var rounds = Enumerable.Range(0, Rounds).Select(trial.Measure).ToList();
        var restarts = Enumerable.Range(Rounds, Rounds).Select(trial.MeasureAfterRestart).ToList();
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(design));
        return $"""
            | {name}, {Rounds} saves of each kind | Median | Of a cold run | At worst | Processor time, of a cold run's |
            |---|--:|--:|--:|--:|
            | A cold run | {Median(rounds.Select(round => round.Renamed.Cold.Seconds)):0.00} s | | | |
            {Rows("A net renamed", rounds.ConvertAll(round => round.Renamed))}
            {Rows("Pads moved", rounds.ConvertAll(round => round.Moved))}
            {Rows("A net renamed, first save after a restart", restarts)}
            """;
    }

    private static string Rows(string edit, List<Save> saves)
    {
        return $"{Row("scan test", save => save.Scan)}\n{Row("everything", save => save.All)}";

        string Row(string what, Func<Save, Time> of)
        {
            var shares = saves.ConvertAll(save => 100 * of(save).Seconds / save.Cold.Seconds);
            var processor = Median(saves.Select(save => 100 * of(save).Processor / save.Cold.Processor));
            return $"| {edit}: {what} | {Median(saves.Select(save => of(save).Seconds)):0.00} s "
                + $"| {Median(shares):0}% | {shares.Max():0}% | {processor:0}% |";
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private (Save Renamed, Save Moved) Measure(int round)
    {
        _renames++;
        var renamed = SaveAndWait();
        var cold = RunCold(round);
        _moves++;
        return (renamed with { Cold = cold }, SaveAndWait() with { Cold = cold });
    }

    /// <summary>
    /// The service has only checked its deliveries by the time of the save, and has run no planner yet.
    /// </summary>
    private Save MeasureAfterRestart(int round)
    {
        _rig.Kill();
        _rig.Start();
        var cold = RunCold(round);
        _renames++;
        return SaveAndWait() with { Cold = cold };
    }

    private Save SaveAndWait()
    {
        var net = SignalName().Match(_original).Groups[1].Value;
        var text = FirstPad()
            .Replace(_original.Replace($"\"{net}\"", $"\"/renamed_{_renames}\""), pad =>
                $"{pad.Groups[1].Value}{double.Parse(pad.Groups[2].Value, provider: null) + (0.01 * _moves):0.######}"
            );

        // The work that follows a delivery, such as compiling what it made hot, is left to end first.
        Thread.Sleep(TimeSpan.FromSeconds(3));
        var (watch, processor) = (Stopwatch.StartNew(), _rig.Service.TotalProcessorTime);
        File.WriteAllText(_board, text);
        var hash = ServiceRig.Hash(_board);
        _rig.Await("board", hash, "svf");
        var scan = Taken();
        _rig.Await("board", hash);
        return new Save(scan, Taken());

        Time Taken() =>
            new((watch.Elapsed - Settling).TotalSeconds, (_rig.Service.TotalProcessorTime - processor).TotalSeconds);
    }

    private Time RunCold(int round)
    {
        var (watch, processor) = (Stopwatch.StartNew(), TimeSpan.Zero);
        using var run = _rig.Launch("run", "exports/board", "--out", $"run{round}");
        try
        {
            // A process that has ended no longer tells its processor time.
            while (!run.WaitForExit(20))
            {
                processor = run.TotalProcessorTime;
            }
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            run.WaitForExit();
        }

        return run.ExitCode == 0
            ? new Time(watch.Elapsed.TotalSeconds, processor.TotalSeconds)
            : throw new InvalidOperationException($"The cold run ended with {run.ExitCode}.");
    }

    [GeneratedRegex("""\(net (?:\d+ )?"(/[^"]+)"\)""")]
    private static partial Regex SignalName();

    /// <summary>Pad 1 of each footprint, up to its x.</summary>
    [GeneratedRegex("""(\(pad "1" \w+ \w+\s+\(at )(-?[\d.]+)""")]
    private static partial Regex FirstPad();

    private readonly record struct Time(double Seconds, double Processor);

    private sealed record Save(Time Scan, Time All, Time Cold = default);
}
