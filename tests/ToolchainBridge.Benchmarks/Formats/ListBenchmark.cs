using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Formats.Folders;

namespace ToolchainBridge.Benchmarks.Formats;

/// <summary>
/// Reads generated netlists and bills at two sizes: by the format's reader alone, and on to the finished board.
/// </summary>
internal sealed class ListBenchmark : IBenchmark
{
    private static readonly int[] Sizes = [5000, 20_000];

    private static readonly (string Name, Func<int, List<DesignFile>> Generate)[] Formats =
    [
        ("OrCAD", GeneratedLists.Orcad),
        ("Protel 1", GeneratedLists.Protel1),
        ("Protel 2", GeneratedLists.Protel2),
        ("Wire list", GeneratedLists.WireList),
        ("CSV bill", GeneratedLists.Csv),
        ("XLSX bill", GeneratedLists.Xlsx),
    ];

    public string Name => "lists";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        var small = Array.ConvertAll(Formats, format => format.Generate(200));
        await Cost.WarmUpAsync(() =>
            Array.ForEach(small, files => ExportReader.ReadFolder(files, new InputSettings()))
        );

        output.WriteLine(
            "| Format | Parts | MB | Reader: MB/s | MB allocated for each MB | To the board: "
                + "MB/s | MB allocated for each MB |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, generate) in Formats)
        {
            foreach (var parts in Sizes)
            {
                var files = generate(parts);
                var megabytes = files.Sum(file => file.Content.Length) / 1e6;
                var export = Candidate
                    .Among(files, archive: null, new FormatCatalog(new InputSettings(), ReadOptions.Default))
                    .Single();
                var reader = Cost.Mean(() => export.Read(ReadOptions.Default, CancellationToken.None));
                var whole = Cost.Mean(() => ExportReader.ReadFolder(files, new InputSettings()));
                output.WriteLine(
                    $"| {name} | {parts:N0} | {megabytes:0.0} | {megabytes / reader.CpuSeconds:0} | "
                        + $"{reader.Megabytes / megabytes:0.0} | {megabytes / whole.CpuSeconds:0} | "
                        + $"{whole.Megabytes / megabytes:0.0} |"
                );
            }
        }
    }
}
