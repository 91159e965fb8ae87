using System.Diagnostics;
using System.Globalization;

namespace ToolchainBridge.Benchmarks.Scale;

/// <summary>
/// A whole <c>tbridge run</c> on a small and a large <see cref="ChainedBoard"/>. The arguments are the program and, if
/// they are not 2,000 and 20,000, the two counts of nets; then, to keep the designs and results, a folder.
/// </summary>
internal sealed class ScaleBenchmark : IBenchmark
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(10);

    public string Name => "scale";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        int[] sizes =
            arguments.Length >= 3
                ? [.. arguments[1..3].Select(size => int.Parse(size, CultureInfo.InvariantCulture))]
                : [2000, 20_000];
        var root = arguments.ElementAtOrDefault(3) ?? Directory.CreateTempSubdirectory("tbridge-bench-").FullName;
        List<OrderedDictionary<string, double>> runs = [];
        foreach (var nets in sizes)
        {
            var (design, results) = (Path.Join(root, $"design{nets}"), Path.Join(root, $"results{nets}"));
            ChainedBoard.Write(design, nets);
            runs.Add(await MeasureAsync(arguments[0], design, results));
        }

        await output.WriteLineAsync($"| | {sizes[0]:N0} nets | {sizes[1]:N0} nets | Ratio |\n|---|--:|--:|--:|");
        foreach (var (name, small) in runs[0])
        {
            await output.WriteLineAsync(
                $"| {name} | {small:0.0#} | {runs[1][name]:0.0#} | {runs[1][name] / small:0.0} |"
            );
        }

        if (arguments.Length < 4)
        {
            Directory.Delete(root, recursive: true);
        }
    }

    private static async Task<OrderedDictionary<string, double>> MeasureAsync(
        string program,
        string design,
        string results
    )
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, ["run", design, "--out", results])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        process.BeginOutputReadLine();
        var errors = process.StandardError.ReadToEndAsync();

        // A process that has ended no longer gives its figures, so the last that were seen count.
        var seen = (Cpu: TimeSpan.Zero, PeakBytes: 0L);
        while (!process.WaitForExit(Glance))
        {
            seen = Look(process) is { PeakBytes: > 0 } now ? now : seen;
        }

        if (process.ExitCode != 0 || !File.Exists(Path.Join(results, "bist", "bench.v")))
        {
            throw new InvalidOperationException($"The run on {design} gave no BIST: {await errors}");
        }

        var figures = new OrderedDictionary<string, double>
        {
            ["Wall seconds"] = clock.Elapsed.TotalSeconds,
            ["CPU seconds"] = seen.Cpu.TotalSeconds,
            ["Peak memory, MB"] = seen.PeakBytes / 1e6,
            ["Output, MB"] = Megabytes(results),
        };
        foreach (var adapter in Directory.GetDirectories(results).Order(StringComparer.Ordinal))
        {
            figures[$"Of which `{Path.GetFileName(adapter)}`"] = Megabytes(adapter);
        }

        return figures;
    }

    private static (TimeSpan Cpu, long PeakBytes)? Look(Process process)
    {
        try
        {
            process.Refresh();
            return (process.TotalProcessorTime, process.PeakWorkingSet64);
        }
        catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private static double Megabytes(string folder) =>
        new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length) / 1e6;
}
