using System.IO.Abstractions;
using System.Text.Json.Nodes;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Tests.Commands;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Released;

public sealed class ReleasedFilesTests : IDisposable
{
    private const string TesterRevision = "6c83f18f30218b87";

    private readonly ReleasedSite _site = new();
    private readonly FileSystem _files = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Generate_SettingsAndProberProfile_AreObeyed()
    {
        var design = DesignLoader.Load(_files, _site["exports/pair"], settingsFile: null, CancellationToken.None);

        var results = Generator.Generate(design, _files, routeProgress: null, CancellationToken.None).Results;

        var chain = Assert.Single(results.Scan.Chains);
        Assert.Equal((2, 500_000), (chain.SwitchingLimit, chain.TckHertz));
        Assert.Equal(("Desktop gantry", 0.25), (results.Probe.Machine.Name, results.Probe.Machine.SmallestPad));
        Assert.True(results.Probe.Assembled);
        Assert.Equal(25, results.Bist.ClockMhz);
    }

    [Fact]
    public async Task CheckConfig_ServiceConfig_GivesItsDestinations()
    {
        var outcome = await Tbridge.RunAsync("check-config", "--config", _site.Config);

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Contains($"bench-profile to {_site["tester"]}", outcome.Out);
        Assert.Contains($"bist to {_site["layout"]} (flat)", outcome.Out);
    }

    [Fact]
    public async Task Run_BrandProfile_WritesThroughItsAdapter()
    {
        await Tbridge.RunAsync(
            "run",
            _site["exports/pair"],
            "--out",
            _site["out"],
            "--profile",
            _site["bench-profile.json"]
        );

        Assert.Contains("bench-profile/U1.interconnect.svf", new Cell(_files, _site["out"]).All);
    }

    [Fact]
    public async Task Status_ServiceStatus_ShowsEachDestination()
    {
        var status = JsonNode.Parse((await Tbridge.RunAsync("status", "--json", "--config", _site.Config)).Out);

        var destinations = status["watch"][0]["designs"][0]["destinations"].AsArray();
        Assert.Equal(["current", "current"], destinations.Select(destination => (string)destination["state"]));
        Assert.Equal(TesterRevision, (string)destinations[0]["revision"]);
    }

    [Theory]
    [InlineData("tester", false)]
    [InlineData("layout", true)]
    public void Holds_ManifestAndStatus_AreTakenForAWholeDelivery(string folder, bool isFlat)
    {
        var destination = new Destination(_site[folder], [])
        {
            Layout = isFlat ? FolderLayout.Flat : FolderLayout.Revisions,
        };
        var manifest = StoredJson.Read<Manifest>(_files, _site[$"{folder}/pair/manifest.json"]);

        Assert.True(new DesignDelivery(_files, TimeProvider.System, destination, "pair").Holds(manifest));
        Assert.Contains(
            manifest.Revision,
            Directory
                .GetFiles(_site["state/receipts"])
                .Select(path => StoredJson.Read<Receipt>(_files, path).Manifest.Revision)
        );
    }

    [Fact]
    public void Prune_OwnedFiles_KnowsTheOldestRevision()
    {
        var delivery = new DesignDelivery(
            _files,
            TimeProvider.System,
            new Destination(_site["tester"], []) { KeepRevisions = 1 },
            "pair"
        );
        OutputFile[] outputs = [OutputFile.Text("U1.svf", "new")];
        var manifest = Manifest.Of([], outputs, FolderLayout.Revisions);

        delivery.Deliver(manifest, outputs);
        delivery.Prune();

        Assert.Equivalent(
            new[] { TesterRevision, manifest.Revision },
            new Cell(_files, _site["tester/pair"]).Folders,
            strict: true
        );
    }

    [Fact]
    public void Read_DiagnosisDataOfVersionOne_LosesNothingWhenWrittenAgain()
    {
        var stored = File.ReadAllText(_site[$"tester/pair/{TesterRevision}/U1.diagnosis.json"]);

        var data = DiagnosisFile.Read(DiagnosisFile.Write(DiagnosisFile.Read(stored, "stored")), "written");

        Assert.Equal(1, (int)JsonNode.Parse(stored)["version"]);
        Assert.Equal(["U1.infrastructure.svf", "U1.interconnect.svf"], data.Tests.Select(test => test.File));
        Assert.Equal(
            JsonNode
                .Parse(stored)["interconnect"]["scans"]
                .AsArray()
                .Select(scan => ((int)scan["line"], (string)scan["tdo"])),
            data.Interconnect.Scans.Select(scan => (scan.Line, scan.Tdo))
        );
    }

    [Theory]
    [InlineData("tester/pair", "bench/openocd.log", "A B")]
    [InlineData("layout/pair", "bench/signatures.txt", "B")]
    public async Task Diagnose_DiagnosisDataOrBistPlan_NamesTheFaultyNets(string folder, string log, string nets)
    {
        var diagnosis = JsonNode.Parse((await Tbridge.RunAsync("diagnose", _site[folder], _site[log], "--json")).Out);

        var fault = Assert.Single(diagnosis["faults"].AsArray());
        Assert.Equal(
            ("failed", nets),
            ((string)diagnosis["verdict"], string.Join(' ', fault["nets"].AsArray().GetValues<string>()))
        );
    }
}
