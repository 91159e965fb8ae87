using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Benchmarks.Formats;

/// <summary>
/// Reads a KiCad board beside KiCad's own parser, then the same board repeated up to ten times, then boards with and
/// without their copper. Times are the process's CPU time, so that a busy machine matters less. Needs Debian's kicad
/// and kicad-demos; another board may be named as the argument.
/// </summary>
internal sealed partial class ReaderBenchmark : IBenchmark
{
    private const string VideoDemo = "/usr/share/kicad/demos/video/video.kicad_pcb";
    private const int Runs = 9;

    // The plugin's Load only parses. pcbnew.LoadBoard also builds the connectivity, which would flatter us.
    private const string KiCadLoader = """
        import sys, time, pcbnew
        for _ in range(int(sys.argv[2])):
            start = time.process_time()
            board = pcbnew.PCB_PLUGIN().Load(sys.argv[1], None)
            print(time.process_time() - start, len(board.GetFootprints()))
        """;

    public string Name => "readers";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        var path = arguments.FirstOrDefault() ?? VideoDemo;
        var first = Measure(path, runs: 1);
        await Cost.WarmUpAsync(() => Measure(path, runs: 1));

        var ours = Measure(path, Runs);
        var (kiCadSeconds, kiCadParts) = await LoadInKiCadAsync(path);
        output.WriteLine(
            $"| {Path.GetFileName(path)}, {ours.Megabytes:0.0} MB | Parts | CPU ms | MB/s | Times KiCad's speed |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|");
        foreach (
            var (name, parts, seconds) in new[]
            {
                ("KiCad's parser", kiCadParts, kiCadSeconds),
                ("ToolchainBridge", ours.Parts, ours.Seconds),
                ("ToolchainBridge, first read of a process, not precompiled", first.Parts, first.Seconds),
            }
        )
        {
            output.WriteLine(
                $"| {name} | {parts} | {seconds * 1e3:0} | {ours.Megabytes / seconds:0} | "
                    + $"{kiCadSeconds / seconds:0.0} |"
            );
        }

        output.WriteLine(
            "\n| Copies | MB | Parts | CPU ms | MB/s | MB allocated, with the file | Allocated for each MB |"
        );
        output.WriteLine("|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var copies in new[] { 1, 2, 5, 10 })
        {
            var run = OnDisk(Repeated(path, copies), file => Measure(file, Runs));
            output.WriteLine(
                $"| {copies} | {run.Megabytes:0.0} | {run.Parts} | {run.Seconds * 1e3:0} | "
                    + $"{run.Megabytes / run.Seconds:0} | {run.Allocated:0} | {run.Allocated / run.Megabytes:0.00} |"
            );
        }

        output.WriteLine(
            "\n| Input | MB | Tracks, vias and zones | CPU ms without copper | With it | Ratio | MB/s with it |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var copies in new[] { 1, 10 })
        {
            CompareCopper(output, $"KiCad board x {copies}", Repeated(path, copies));
        }

        foreach (var nets in new[] { 2_000, 20_000 })
        {
            CompareCopper(output, $"IPC-D-356, {nets} nets", Ipc356(nets));
        }
    }

    /// <summary>
    /// The median run, from the file on disk to the finished board. No collection is forced between runs: that would
    /// hand the heap back to the system, and time the faults that fetch it again.
    /// </summary>
    private static Run Measure(string path, int runs, bool wantsCopper = false)
    {
        var options = new ReadOptions { WantsCopper = wantsCopper };
        Board board = null;
        void Read() =>
            board = ExportReader
                .Read(new DesignFile(Path.GetFileName(path), File.ReadAllBytes(path)), new InputSettings(), options)
                .Board;
        var cost = Cost.Median(runs, Read);
        var copperItems = board.Copper is { } copper ? copper.Tracks.Count + copper.Vias.Count + copper.Zones.Count : 0;
        return new Run(
            new FileInfo(path).Length / 1e6,
            board.Parts.Count,
            cost.CpuSeconds,
            cost.Megabytes,
            copperItems
        );
    }

    /// <summary>Repeats everything from the first footprint on, under new references.</summary>
    private static string Repeated(string path, int copies)
    {
        var text = File.ReadAllText(path);
        var start = FirstFootprint().Match(text).Index;
        var items = text[start..text.LastIndexOf(')')];
        var repeated = new StringBuilder(text[..start]);
        for (var copy = 0; copy < copies; copy++)
        {
            repeated.Append(ReferenceStart().Replace(items, $"${{0}}B{copy}_"));
        }

        return repeated.Append(')').ToString();
    }

    /// <summary>Each net has two pads, a via and ten tracks.</summary>
    private static string Ipc356(int nets)
    {
        var text = new StringBuilder("P  UNITS SI\n");
        for (var net = 0; net < nets; net++)
        {
            var (x, y) = (net % 200 * 2000, net / 200 * 2000);
            text.Append(
                CultureInfo.InvariantCulture,
                $"327N{net,-16}R{net,-5}-1          A01X+{x:000000}Y+{y:000000}X0500Y0500R000 S2\n"
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"327N{net,-16}R{net,-5}-2          A02X+{x + 900:000000}Y+{y:000000}X0500Y0500R000 S1\n"
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"317N{net,-16}VIA        MD0300PA00X+{x:000000}Y+{y + 900:000000}X0600Y0000R000 S3\n"
            );
            for (var track = 0; track < 10; track++)
            {
                text.Append(
                    CultureInfo.InvariantCulture,
                    $"378N{net,-13} L0{1 + (track % 2)} X150 X{x + (track * 90)}Y{y} Y{y + 900}\n"
                );
            }
        }

        return text.Append("999\n").ToString();
    }

    private static void CompareCopper(TextWriter output, string name, string text)
    {
        // A first round warms up the code that only copper uses.
        var (without, with) = OnDisk(text, file =>
        {
            Measure(file, Runs, wantsCopper: true);
            return (Measure(file, Runs), Measure(file, Runs, wantsCopper: true));
        });
        output.WriteLine(
            $"| {name} | {with.Megabytes:0.0} | {with.CopperItems} | {without.Seconds * 1e3:0} | "
                + $"{with.Seconds * 1e3:0} | {with.Seconds / without.Seconds:0.0} | {with.Megabytes / with.Seconds:0} |"
        );
    }

    private static T OnDisk<T>(string text, Func<string, T> measure)
    {
        var scratch = Directory.CreateTempSubdirectory("tbridge-");
        try
        {
            var file = Path.Combine(scratch.FullName, "board");
            File.WriteAllText(file, text);
            return measure(file);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<(double Seconds, int Parts)> LoadInKiCadAsync(string path)
    {
        using var python = Process.Start(
            new ProcessStartInfo("/usr/bin/python3", ["-c", KiCadLoader, path, $"{Runs}"])
            {
                RedirectStandardOutput = true,
            }
        );
        var lines = (await python.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        await python.WaitForExitAsync();
        return python.ExitCode != 0
            ? throw new InvalidOperationException("KiCad could not load the board. Is the kicad package installed?")
            : lines
                .Select(line => line.Split(' '))
                .Select(words =>
                    (
                        double.Parse(words[0], CultureInfo.InvariantCulture),
                        int.Parse(words[1], CultureInfo.InvariantCulture)
                    )
                )
                .Order()
                .ElementAt(Runs / 2);
    }

    [GeneratedRegex(@"\((footprint|module)\s")]
    private static partial Regex FirstFootprint();

    [GeneratedRegex("""\((fp_text reference|property "Reference") "?""")]
    private static partial Regex ReferenceStart();

    private sealed record Run(double Megabytes, int Parts, double Seconds, double Allocated, int CopperItems);
}
