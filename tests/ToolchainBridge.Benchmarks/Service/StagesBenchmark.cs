using System.IO.Abstractions;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// <c>stages DESIGN...</c>: the processor time of each stage alone, in a process that has run it before.
/// </summary>
internal sealed class StagesBenchmark : IBenchmark
{
    public string Name => "stages";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        await output.WriteLineAsync("| Design | Read | Circuit | Scan | BIST | Routes |\n|---|--:|--:|--:|--:|--:|");
        foreach (var design in arguments)
        {
            Measure(design);
            await output.WriteLineAsync(Measure(design));
        }
    }

    private static string Measure(string folder)
    {
        var files = new FileSystem();
        LoadedDesign design = null;
        ScanPlan scan = null;
        Action[] stages =
        [
            () => design = DesignLoader.Load(files, folder, settingsFile: null, default),
            () => design.Circuit(),
            () => scan = ScanPlanner.Plan(design.ScanBoard(), default),
            () =>
                BistStage.Plan(
                    design.Circuit(),
                    scan.Chains,
                    design.Settings.Bist,
                    design.Snapshot.Activity,
                    cache: null,
                    default
                ),
            () =>
                ProbeStage.Plan(
                    design.FittedParts(),
                    design.Settings.Probe,
                    [],
                    files,
                    progress: null,
                    cache: null,
                    scan: null,
                    default
                ),
        ];
        var times = Array.ConvertAll(stages, stage => $"{Cost.Of(stage).CpuSeconds:0.00} s");
        return $"| {design.Name} | {string.Join(" | ", times)} |";
    }
}
