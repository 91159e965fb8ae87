using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Benchmarks.Formats;

/// <summary>Reads a generated board as ODB++ and as IPC-2581, at three sizes, with its copper and without.</summary>
internal sealed class LayoutBenchmark : IBenchmark
{
    private static readonly int[] Sizes = [250, 1000, 4000];

    public string Name => "layouts";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        (string Name, Func<int, List<DesignFile>> Generate)[] formats =
        [
            ("ODB++", GeneratedLayouts.Odb),
            ("IPC-2581", GeneratedLayouts.Ipc2581),
        ];

        var small = Array.ConvertAll(formats, format => format.Generate(100));
        await Cost.WarmUpAsync(() => Array.ForEach(small, files => Read(files, wantsCopper: true)));

        output.WriteLine(
            "| Format | Pads | MB | MB/s | MB allocated for each MB | With copper: MB/s | MB allocated for each MB |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, generate) in formats)
        {
            foreach (var files in Sizes.Select(generate))
            {
                var megabytes = files.Sum(file => file.Content.Length) / 1e6;
                var pads = Read(files, wantsCopper: false).Pads.Count;
                var plain = Cost.Mean(() => Read(files, wantsCopper: false));
                var whole = Cost.Mean(() => Read(files, wantsCopper: true));
                output.WriteLine(
                    $"| {name} | {pads:N0} | {megabytes:0.0} | {megabytes / plain.CpuSeconds:0} | "
                        + $"{plain.Megabytes / megabytes:0.0} | {megabytes / whole.CpuSeconds:0} | "
                        + $"{whole.Megabytes / megabytes:0.0} |"
                );
            }
        }
    }

    private static Board Read(List<DesignFile> files, bool wantsCopper) =>
        ExportReader.ReadFolder(files, new InputSettings(), new ReadOptions { WantsCopper = wantsCopper }).Board;
}
