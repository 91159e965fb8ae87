using System.IO.Abstractions;
using System.Text.Json.Nodes;
using ToolchainBridge.Adapters;
using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Pipeline;

/// <summary>Which results an error withholds.</summary>
public sealed class GeneratorTests : IDisposable
{
    private const string Bare = """ "effort": "quick" """;
    private const string Assembled = """ "effort": "quick", "assembled": true """;

    private readonly ScratchFolder _scratch = new();
    private readonly FileSystem _files = new();

    public GeneratorTests()
    {
        UnnamedMemory.SaveTo(_files, _scratch["amp"]);

        // Its chips get BIST only as the design's own silicon.
        File.Copy(Path.Join(Repository.Sample, "trio.parts.json"), _scratch["amp/trio.parts.json"]);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", Bare, """ "gaets": 90 """, "Bist")]
    [InlineData("", Bare, """ "gates": 1 """, "Bist")]
    [InlineData("", Bare, """ "parts": ["U99"] """, "Bist")]
    [InlineData("", Bare, """ "activity": "a\tb.vcd" """, "Bist")]
    [InlineData("", """ "mode": "fast" """, "", "Probe")]
    [InlineData("", """ "machine": "none-such" """, "", "Probe")]
    [InlineData(""" "coverage": "all" """, Assembled, "", "Scan")]
    [InlineData(""" "chains": [["U99"]] """, Assembled, "", "Scan")]
    [InlineData(""" "ssol": 0 """, Assembled, "", "Scan Bist")]
    [InlineData(""" "nets": { "NONE": "low" } """, Assembled, "", "Scan Bist")]
    [InlineData(""" "devices": { "U1": { "bsdl": "none.bsd" } } """, Assembled, "", "Scan Bist")]
    [InlineData(
        """ "devices": { "U1": { "bsdl": "none.bsd" } }, "parts": { "U*": "unfitted" } """,
        Assembled,
        "",
        "Parts Scan Probe Bist"
    )]
    [InlineData(""" "parts": { "U99": "unfitted" } """, Bare, "", "Parts Scan Bist")]
    [InlineData(""" "parts": { "U99": "unfitted" } """, Assembled, "", "Parts Scan Probe Bist")]
    [InlineData(""" "models": { "U4": 5 } """, Assembled, "", "Parts Scan Probe Bist")]
    [InlineData(""" "prats": {} """, Assembled, "", "Parts Scan Probe Bist")]
    [InlineData(""" "ssol": 3, "ssol": 4 """, Bare, "", "Parts Scan Bist")]
    [InlineData("", Bare, """ "nets": { "D0": "leave" } """, "Parts Scan Bist")]
    [InlineData("", """ "scan": {} """, "", "Parts Scan Probe Bist")]
    public void Generate_ABadSetting_WithholdsOnlyWhatDependsOnIt(
        string scan,
        string probe,
        string bist,
        string withheld
    )
    {
        SaveSettings(scan, probe, bist);

        var generation = Generator.Generate(Load(), _files, routeProgress: null, default);

        Assert.Equal(withheld, string.Join(' ', generation.Withheld.Select(stage => stage.Key)));
        Assert.Equal(withheld.Contains("Scan"), generation.Results.Scan.Chains.Count == 0);
        Assert.Equal(withheld.Contains("Probe"), generation.Results.Probe.Routes.Count == 0);
        Assert.Equal(withheld.Contains("Bist"), generation.Results.Bist.Parts.Count == 0);
        Assert.All(generation.ErrorsFor(Stages.All), error => Assert.Contains(error, generation.Results.Findings));
    }

    [Theory]
    [InlineData("""{ "scna": {}, "bist": { "gates": 1 } }""")]
    [InlineData("""{ "bist": { "gates": 90 }""")]
    [InlineData("""{ "bist": {}, "bist": { "gates": 1 } }""")]
    [InlineData("""{ "version": 2, "bist": { "gates": 1 } }""")]
    [InlineData("""{ "inputs": { "ignore": 1 } }""")]
    [InlineData("""{ "probe": { "ignore": ["old"] } }""")]
    [InlineData("[]")]
    public void Load_SettingsThatAreBadAsAWhole_GiveNothing(string settings)
    {
        File.WriteAllText(_scratch["amp/tbridge.json"], settings);

        Assert.Throws<InputException>(Load);
    }

    [Fact]
    public void Gather_ATestThatFailedItsAudit_IsWithheldFromScanDestinationsAlone()
    {
        var design = Load();
        var failure = new Finding(Severity.Error, "scan.audit-failed", "The audit found a fight.");
        var generation = Generator.Gather(
            design,
            new Generator.Outcome<BoardParts>(design.FittedParts(), []),
            new Generator.Outcome<ScanPlan>(new ScanPlan { Findings = [failure] }, []),
            new Generator.Outcome<ProbePlan>(new ProbePlan(), []),
            new Generator.Outcome<BistPlan>(new BistPlan(), [])
        );
        var tester = new Destination(
            "",
            [AdapterCatalog.Load(_files).Defaults().Single(exporter => exporter.Name == "svf")]
        );

        Assert.Equal([failure], Assert.Throws<InputException>(() => tester.Write(generation, default)).Findings);
        Assert.Empty(generation.ErrorsFor(Stages.Parts | Stages.Probe | Stages.Bist));
        Assert.Contains(failure, generation.Results.Findings);
    }

    [Fact]
    public void Write_EveryBuiltInAdapterToOneDestination_GivesEachFileANameOfItsOwn()
    {
        SaveSettings("", Bare, "");
        var generation = Generator.Generate(Load(), _files, routeProgress: null, default);
        var exporters = AdapterCatalog.Load(_files).Defaults();
        var bistPins = exporters
            .Single(exporter => exporter.Name == "bist")
            .Write(generation.Results, default)
            .Single(IsPins);

        var files = new Destination("", [.. exporters]).Write(generation, default);

        Assert.Equal(bistPins.Content.ToArray(), files.Single(IsPins).Content.ToArray());
        Assert.Contains(files, file => file.Name == "report-pins.csv");

        static bool IsPins(OutputFile file) => file.Name == "pins.csv";
    }

    [Fact]
    public async Task Run_ABadBistSetting_WritesTheRestAndRemovesTheEarlierPlan()
    {
        SaveSettings("", Bare, "");
        await Run();
        Assert.True(File.Exists(_scratch["out/bist/plan.json"]));
        SaveSettings(""" "ssol": 3 """, Bare, """ "gates": 1 """);

        var outcome = await Run();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("tbridge.json:4:", outcome.Error);
        Assert.Matches(@"(?s)switching limit 3.*BIST +withheld.*Skipped +bist, layout", outcome.Out);
        Assert.True(
            File.Exists(_scratch["out/svf/U1.interconnect.svf"]) && File.Exists(_scratch["out/probe-csv/route-top.csv"])
        );
        Assert.False(File.Exists(_scratch["out/bist/plan.json"]));
        Assert.Matches(
            "(?s)incomplete.{0,100}The BIST plan is withheld",
            File.ReadAllText(_scratch["out/report/report.html"])
        );
    }

    [Fact]
    public async Task Run_AModel_IsAnInputAndWhenBadGivesNoScanTest()
    {
        SaveSettings("", Bare, "");
        File.WriteAllText(_scratch["amp/memory.parts.json"], UnnamedMemory.Model("mine"));
        var good = JsonNode.Parse((await Run("--json")).Out);
        File.WriteAllText(_scratch["amp/memory.parts.json"], "{");

        var bad = await Run("--json");

        Assert.Contains("memory.parts.json", good["inputs"].AsArray().Select(input => (string)input["path"]));
        Assert.DoesNotContain("U4", good["unknownParts"].AsArray().Select(part => (string)part["part"]));
        Assert.Equal(1, bad.ExitCode);
        Assert.Equal(["scan", "bist"], JsonNode.Parse(bad.Out)["withheld"].AsArray().Select(stage => (string)stage));
        Assert.False(File.Exists(_scratch["out/svf/U1.interconnect.svf"]));
    }

    [Theory]
    [InlineData(""" "nets": { "NONE": "low" }, "ssol": 0 """, Assembled, 0)]
    [InlineData(""" "parts": { "U99": "unfitted" } """, Bare, 0)]
    [InlineData(""" "parts": { "U99": "unfitted" } """, Assembled, 1)]
    [InlineData("", """ "mode": "fast" """, 1)]
    public async Task Route_ABadSetting_FailsOnlyIfItIsNeeded(string scan, string probe, int exitCode)
    {
        SaveSettings(scan, probe, """ "gates": 1 """);

        Assert.Equal(exitCode, (await Tbridge.RunAsync("route", _scratch["amp"])).ExitCode);
    }

    private LoadedDesign Load() => DesignLoader.Load(_files, _scratch["amp"], settingsFile: null, default);

    private Task<Tbridge.Outcome> Run(params string[] flags) =>
        Tbridge.RunAsync(["run", _scratch["amp"], "--out", _scratch["out"], .. flags]);

    private void SaveSettings(string scan, string probe, string bist) =>
        File.WriteAllText(
            _scratch["amp/tbridge.json"],
            $"{{\n\"scan\": {{{scan}}},\n\"probe\": {{{probe}}},\n\"bist\": {{{bist}}}\n}}"
        );
}
