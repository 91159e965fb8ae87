using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// <c>service PROGRAM latency DESIGN</c>, or <c>service PROGRAM idle|memory|kills [COUNT]</c>, from the repository's root.
/// PROGRAM is a published tbridge.
/// </summary>
internal sealed partial class ServiceBenchmark : IBenchmark
{
    public const string Sample = "samples/trio";
    public const string Hasty = "\"settleSeconds\": 0.1,";

    private const int Saves = 7;

    private static readonly string[] Usual = ["svf", "probe-csv", "bist", "report"];
    private static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(2);

    public string Name => "service";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        int Count(int usual) => arguments.Length > 2 ? int.Parse(arguments[2], provider: null) : usual;
        var program = arguments.Length > 0 ? Path.GetFullPath(arguments[0]) : "";
        return output.WriteLineAsync(
            arguments switch
            {
                [_, "latency", var design] => Latency(program, design),
                [_, "idle", ..] => Idle(program, Count(1000)),
                [_, "memory", ..] => Memory(program, Count(1000)),
                [_, "kills", ..] => KillTrial.Run(program, Count(200)),
                _ => "Give a published tbridge, then: latency DESIGN, idle [COUNT], memory [COUNT] or kills [COUNT].",
            }
        );
    }

    /// <summary>From the start of a save that renames a net to the last destination's status, with the default config.</summary>
    private static string Latency(string program, string design)
    {
        using var rig = new ServiceRig(program, Usual);
        rig.Add("board", design);
        var board = Directory.GetFiles(rig["exports/board"], "*.kicad_pcb").Single();
        var text = File.ReadAllText(board);
        var net = SignalName().Match(text).Groups[1].Value;
        rig.Start();
        rig.Await("board", ServiceRig.Hash(board));
        List<double> saves = [],
            runs = [];
        for (var number = 0; number < Saves; number++)
        {
            var edited = text.Replace($"\"{net}\"", $"\"{net}_{number}\"");
            saves.Add(
                Seconds(() =>
                {
                    File.WriteAllText(board, edited);
                    rig.Await("board", ServiceRig.Hash(board));
                })
            );
            runs.Add(
                Seconds(() =>
                {
                    using var run = rig.Launch("run", "exports/board", "--out", $"run{number}");
                    run.WaitForExit();
                })
            );
        }

        string Row(string what, List<double> times) => $"| {what} | {times.Order().ElementAt(Saves / 2):0.00} s | {times.Max():0.00} s |";
        return $"""
            | {Path.GetFileName(Path.TrimEndingDirectorySeparator(design))}, {Saves} saves | Median | Worst |
            |---|---|---|
            {Row("From save to delivery, settling included", saves)}
            {Row("`tbridge run` on the same files, for comparison", runs)}
            """;
    }

    /// <summary>Processor time while nothing changes, beside that of a second service with nothing to watch.</summary>
    private static string Idle(string program, int designs)
    {
        using ServiceRig full = new(program, Usual[..3]),
            empty = new(program, Usual[..3]);
        var names = Enumerable.Range(0, designs).Select(number => $"design{number}").ToList();
        names.ForEach(name => full.Add(name, Sample));
        var hash = names.ConvertAll(name => full.EditSample(0, name))[0];
        empty.Start();
        full.Start();
        while (!names.All(name => full.IsDelivered(name, hash)) && !full.Service.HasExited)
        {
            Thread.Sleep(TimeSpan.FromSeconds(5));
        }

        // The runtime goes on compiling what the first deliveries made hot.
        Thread.Sleep(TimeSpan.FromSeconds(45));
        var (fullBefore, emptyBefore) = (full.Service.TotalProcessorTime, empty.Service.TotalProcessorTime);
        Thread.Sleep(IdleTime);
        string Row(int count, ServiceRig rig, TimeSpan before) =>
            $"| {count:N0} | {100 * ((rig.Service.TotalProcessorTime - before) / IdleTime):0.00}% | {Megabytes(rig):0} MB |";
        return $"""
            | Idle designs | Share of a core, over {IdleTime.TotalMinutes} minutes | Resident memory |
            |---|---|---|
            {Row(0, empty, emptyBefore)}
            {Row(designs, full, fullBefore)}
            """;
    }

    private static string Memory(string program, int regenerations)
    {
        using var rig = new ServiceRig(program, Usual, Hasty);
        rig.Add("trio", Sample);
        rig.Start();
        var samples = Enumerable
            .Range(1, regenerations)
            .Select(number =>
            {
                rig.Await("trio", rig.EditSample(number));
                return (Number: number, Megabytes: Megabytes(rig), Handles: rig.Service.HandleCount);
            });
        var rows = samples
            .Chunk(Math.Max(1, regenerations / 5))
            .Select(chunk =>
                $"| {chunk[0].Number} to {chunk[^1].Number} | {chunk.Average(sample => sample.Megabytes):0} MB "
                + $"| {chunk.Max(sample => sample.Megabytes):0} MB | {chunk.Max(sample => sample.Handles)} |"
            );
        return $"| Regenerations | Resident memory, mean | Most | Open handles, most |\n|---|---|---|---|\n{string.Join('\n', rows)}";
    }

    private static double Megabytes(ServiceRig rig)
    {
        rig.Service.Refresh();
        return rig.Service.WorkingSet64 / 1048576.0;
    }

    private static double Seconds(Action action)
    {
        var watch = Stopwatch.StartNew();
        action();
        return watch.Elapsed.TotalSeconds;
    }

    [GeneratedRegex("""\(net (?:\d+ )?"(/[^"]+)"\)""")]
    private static partial Regex SignalName();
}
