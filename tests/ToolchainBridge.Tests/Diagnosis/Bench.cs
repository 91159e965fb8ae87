using System.IO.Abstractions;
using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Adapters;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Diagnosis;
using ToolchainBridge.Scan.Settings;
using ToolchainBridge.Simulation;
using ToolchainBridge.Simulation.Tests;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>
/// A design's scan tests beside its virtual board, with a player that logs as OpenOCD does, for tests that need
/// thousands of runs.
/// </summary>
internal sealed class Bench
{
    private static readonly Lazy<Bench> LazySample = new(() => new Bench(Repository.Sample));

    private readonly ScanSettings _settings;
    private readonly BoardParts _parts;

    public Bench(string folder, string? settingsFile = null)
        : this(DesignLoader.Load(new FileSystem(), folder, settingsFile, default)) { }

    public Bench(Sketch sketch)
        : this("sketch", sketch.Board(), sketch.Prepare(), sketch.AllSettings) { }

    private Bench(LoadedDesign design)
        : this(design.Name, design.Design.Board, design.ScanBoard(), design.Settings.Scan) { }

    private Bench(string name, Board board, ScanBoard prepared, ScanSettings settings)
    {
        (Plan, _parts, _settings) = (ScanPlanner.Plan(prepared), prepared.Circuit.Parts, settings);
        var results = new DesignResults(name, board, Plan, new ProbePlan(), new BistPlan(), []);
        Files = AdapterCatalog
            .Load(new FileSystem())
            .Defaults()
            .Single(exporter => exporter.Name == "svf")
            .Write(results, default);
        var data = Files.First(file => file.Name.EndsWith(DiagnosisFile.Suffix, StringComparison.Ordinal));
        Data = DiagnosisFile.Read(Encoding.UTF8.GetString(data.Content.Span), data.Name);
    }

    public static Bench Sample => LazySample.Value;

    public ScanPlan Plan { get; }

    public ChainTest Chain => Plan.Chains[0];

    public IReadOnlyList<OutputFile> Files { get; }

    public DiagnosisData Data { get; }

    /// <summary>The cases of ../shared/boards that have a chain, or one name that makes the test fail.</summary>
    public static TheoryData<string> RealBoards() =>
        Path.Combine(Repository.Root, "..", "shared", "boards", "cases.json") is var path && File.Exists(path)
            ?
            [
                .. JsonNode
                    .Parse(File.ReadAllText(path))
                    .AsObject()
                    .Where(entry => entry.Value["chain"] is not null)
                    .Select(entry => entry.Key),
            ]
            : ["none"];

    /// <summary>A real board's folder, with its case's settings written to a file.</summary>
    public static (string Folder, string Settings) RealBoard(string name, ScratchFolder scratch)
    {
        var entry = JsonNode.Parse(File.ReadAllText(Repository.Shared("boards/cases.json")))[name];
        File.WriteAllText(scratch["settings.json"], entry["settings"]?.ToJsonString() ?? "{}");
        return (Repository.Shared($"boards/{entry["folder"]}"), scratch["settings.json"]);
    }

    public VirtualBoard PowerUp(string[] faults, ulong seed = 0) =>
        new(_parts, Plan.Devices, Chain.Devices, _settings, faults, seed);

    public void WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        Files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(folder, file.Name), file.Content.Span));
    }

    /// <summary>The log of tbridge_test.</summary>
    public string Log(params string[] faults)
    {
        var board = PowerUp(faults);
        var log = $"tbridge test {Data.Fingerprint}\n";
        for (var test = 0; test < Data.Tests.Count && (test > 2 || !log.Contains("unsuccessfully")); test++)
        {
            log += Play(board, test);
        }

        return log;
    }

    /// <summary>The log of some tests played by hand, each given by its place in the playing order.</summary>
    public string LogOf(string[] faults, params int[] tests)
    {
        var board = PowerUp(faults);
        return string.Concat(tests.Select(test => Play(board, test)));
    }

    /// <summary>The log of the interconnect test alone.</summary>
    public string InterconnectLog(string[] faults, ulong seed = 0) => Play(PowerUp(faults, seed), 1);

    public BoardDiagnosis Diagnose(string log) => Diagnoser.Diagnose([Data], log);

    private string Play(VirtualBoard board, int index)
    {
        var test = Data.Tests[index];
        var comparing = new Queue<ScanData>(test.Scans.Where(scan => scan.Tdo.Any(char.IsDigit)));
        var (log, errors) = ($"svf processing file: \"/bench/{test.File}\"\n", 0);
        board.Walk("111110");
        foreach (var step in Chain.Tests[index].Steps)
        {
            var read = board.Shift(step.Register, step.Tdi);
            var line = step.Tdo.Any(char.IsDigit) ? comparing.Dequeue().Line : 0;
            if (step.Tdo.Zip(read).Any(bit => bit.First != 'X' && bit.First != bit.Second))
            {
                errors++;
                log +=
                    $"Error: tdo check error at line {line}\nError:     READ = 0x{Hex(read, "1")}\n"
                    + $"Error:     WANT = 0x{Hex(step.Tdo, "1")}\nError:     MASK = 0x{Hex(step.Tdo, "01")}\n";
            }
        }

        Assert.Null(board.Harm);
        return $"{log}svf file programmed {(errors > 0 ? "un" : "")}successfully for {test.Commands} commands with "
            + $"{errors} errors\n";
    }

    private static string Hex(string bits, string set) =>
        Convert.ToHexStringLower([
            .. bits.Chunk(8)
                .Reverse()
                .Select(eight => (byte)eight.Select((bit, i) => set.Contains(bit) ? 1 << i : 0).Sum()),
        ]);
}
