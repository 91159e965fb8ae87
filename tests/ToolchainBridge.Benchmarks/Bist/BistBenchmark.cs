using ToolchainBridge.Bist;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Generators.Ptpg;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Activity;

namespace ToolchainBridge.Benchmarks.Bist;

/// <summary>
/// Our toggle generator beside the dissertation's P-TPG, on the profiles named as arguments and on 1,024 made-up lines.
/// </summary>
internal sealed class BistBenchmark : IBenchmark
{
    private static readonly GeneratorRequest Request = new(80, 32, 65_535);

    public string Name => "bist";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        output.WriteLine(
            "| Profile | Generator | Mean cost | Worst cost | Worst pair between segments | Gates | Flip-flops |"
        );
        output.WriteLine("|---|---|--:|--:|--:|--:|--:|");
        List<string> times = [];
        foreach (var (name, profile) in arguments.Select(Read).Append(("1,024 distinct lines", Buses())))
        {
            var library = new ComponentLibrary();
            var first = Cost.Of(() => GeneratorDesigner.Design(profile, Request, library), out var generator);
            var again = Cost.Of(() => GeneratorDesigner.Design(profile, Request, library));
            var ptpg = Cost.Of(() => MatchProfile.Design(profile, Request, new ComponentLibrary(), default));
            times.Add(
                $"| {name} | {first.WallSeconds:0.0} | {first.CpuSeconds:0.0} | {ptpg.CpuSeconds:0.0} | "
                    + $"{again.CpuSeconds:0.0} |"
            );
            foreach (var each in generator.Candidates)
            {
                var costs =
                    $"{each.Costs.Average():0.00} | {each.Costs.Max():0.00} | {each.BetweenSegments?.Worst:0.000}";
                output.WriteLine($"| {name} | {each.Kind} | {costs} | {each.Gates} | {each.FlipFlops} |");
            }
        }

        output.WriteLine(
            "\n| Profile | Seconds | CPU seconds | Of which P-TPG search | Again, from the library |\n"
                + "|---|--:|--:|--:|--:|"
        );
        times.ForEach(output.WriteLine);
        return Task.CompletedTask;
    }

    private static (string Name, ActivityProfile Profile) Read(string path)
    {
        using var file = File.OpenRead(path);
        return (
            Path.GetFileNameWithoutExtension(path),
            ActivityReader.Read(path, file, new ActivityOptions(null, [], "", "")).Profile
        );
    }

    /// <summary>
    /// 32 buses of 32 bits, each a signed signal of its own size that is sent in its own share of the cycles.
    /// </summary>
    private static ActivityProfile Buses()
    {
        const int Cycles = 16_384;
        var random = new SeededRandom(1);
        var toggles = Enumerable.Range(0, 1024).Select(_ => new ulong[Cycles / 64]).ToArray();
        for (var bus = 0; bus < 32; bus++)
        {
            var (step, duty, value) = (1 << (14 + random.Next(16)), 0.2 + (0.8 * random.NextDouble()), 0L);
            for (var cycle = 0; cycle < Cycles; cycle++)
            {
                var next = random.NextDouble() < duty ? (value * 7 / 8) + random.Next((2 * step) + 1) - step : value;
                for (var bit = 0; bit < 32; bit++)
                {
                    toggles[(bus * 32) + bit][cycle / 64] |= (ulong)(((value ^ next) >> bit) & 1) << cycle;
                }

                value = next;
            }
        }

        var together = Array.ConvertAll(toggles, a =>
            Array.ConvertAll(toggles, double? (b) => (double)Waveform.CountBoth(a, b) / Cycles)
        );
        return new(
            [.. toggles.Select((_, line) => $"D{line}")],
            [.. together.Select((row, line) => row[line].Value)],
            together
        );
    }
}
