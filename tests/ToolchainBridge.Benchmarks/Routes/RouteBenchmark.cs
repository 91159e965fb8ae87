using System.Collections.Concurrent;
using System.Diagnostics;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>
/// <c>routes FILE.gtsp... [--no-best] [--no-peers] [--no-bound]</c>: our search beside the dissertation's method and
/// OR-Tools. Lengths are set against a reference.tsv beside the file (name, nets, length), or else against our own at
/// normal effort.
/// </summary>
internal sealed class RouteBenchmark : IBenchmark
{
    public string Name => "routes";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        var trials = arguments.Where(File.Exists).Select(path => new RouteTrial(path, Reference(path))).ToList();
        if (trials.Count == 0)
        {
            throw new ArgumentException("Name one or more .gtsp files.");
        }

        WarmUp();
        trials.ForEach(trial => trial.RunOurs());
        var peak = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        if (!arguments.Contains("--no-best"))
        {
            trials.ForEach(trial => trial.RunBest());
        }

        if (!arguments.Contains("--no-peers"))
        {
            OneToACore(trials, trial => trial.RunDissertation());
            OneToACore(trials, trial => trial.RunOrTools());
        }

        if (!arguments.Contains("--no-bound"))
        {
            OneToACore(trials, trial => trial.RunBound());
        }

        await output.WriteLineAsync(
            string.Join('\n', [RouteTrial.Header, .. trials.Select(trial => trial.ToString())])
        );
        await output.WriteLineAsync(
            $"\n{Environment.ProcessorCount} cores. Peak memory after all `quick` and `normal` runs: {peak} MB."
        );
    }

    /// <summary>The peers and the bound use one thread each, so several instances run side by side.</summary>
    private static void OneToACore(List<RouteTrial> trials, Action<RouteTrial> run) =>
        Parallel.ForEach(
            Partitioner.Create(trials, loadBalance: true),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            run
        );

    /// <summary>Has the search compiled for each metric, so that the first instance does not pay for it.</summary>
    private static void WarmUp()
    {
        Point[] points = [.. Enumerable.Range(0, 200).Select(i => new Point(i * i % 101, i * 37 % 103))];
        foreach (var distance in Enum.GetValues<PointDistance>())
        {
            new PointSets(points, [.. Enumerable.Range(0, 200).Chunk(2)], distance).Route(
                new RouteRequest(Effort: RouteEffort.Normal)
            );
        }
    }

    private static long? Reference(string path)
    {
        var table = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path)), "reference.tsv");
        var rows = File.Exists(table) ? File.ReadLines(table).Select(line => line.Split('\t')) : [];
        return rows.FirstOrDefault(row => row[0] == Path.GetFileNameWithoutExtension(path)) is { } found
            ? long.Parse(found[2], provider: null)
            : null;
    }
}
