using ToolchainBridge.Delivery;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Pipeline;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Watching;

/// <summary>What the service delivers when a setting or a part model is bad, or changes.</summary>
public sealed class WithholdingTests : WatchedSite
{
    private const string Settings = "exports/amp/tbridge.json";

    [Fact]
    public void Take_ABadBistSetting_FailsOnlyTheDestinationsThatMayNeedThePlan()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(To("probe-csv"), To("bist"), To("report"), _site.To("plugin"));
        _site.Pass();

        _site.Save(Settings, """{ "bist": { "gates": 1 } }""");
        _site.Pass();

        Assert.Equal("current failed current failed", States("probe-csv", "bist", "report", "plugin"));
        Assert.True(_site.Cell("probe-csv/amp").IsMadeFrom(_site[Settings]));
        Assert.Contains("tbridge.json:1:", _site.Cell("bist/amp").Message);
        Assert.Equal(WorkState.Failed, _site.StatusOf("amp").State);
        Assert.Contains("bist.gates", _site.History("amp")[0].Error);
        Assert.Equal(2, _site.History("amp")[0].Deliveries.Count(delivery => delivery.Error is null));

        _site.Save(Settings, "{}");
        _site.Pass();

        Assert.Equal("current current current current", States("probe-csv", "bist", "report", "plugin"));
        Assert.Empty(_site.Status.Problems());
    }

    [Fact]
    public void Take_AnErrorThatNoDestinationMinds_IsStillAProblemAfterARestart()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Save(Settings, """{ "scan": { "ssol": 0 } }""");
        _site.Start(To("probe-csv"));
        _site.Pass();

        _site.Start(To("probe-csv"));
        _site.Pass();

        Assert.Equal("current", States("probe-csv"));
        Assert.Contains("scan.ssol", Assert.Single(_site.Status.Problems()));
    }

    [Theory]
    [InlineData("exports/amp/memory.parts.json")]
    [InlineData("library/memory.json")]
    [InlineData("parts/memory.json")]
    public void Take_AModelArrivesAndThenBreaks_RegeneratesAndThenFails(string model)
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Save(Settings, """{ "inputs": { "partLibraries": ["../../library"] } }""");
        _site.Files.AddDirectory(_site["library"]);
        _site.Files.AddDirectory(_site.PartsFolder = _site["parts"]);
        _site.Start(To("svf"));
        _site.Pass();
        Assert.Equal("current", States("svf"));

        _site.Save(model, UnnamedMemory.Model("mine"));
        _site.Pass();
        Assert.True(_site.Cell("svf/amp").IsMadeFrom(_site[model]));

        _site.Save(model, "{");
        _site.Pass();
        Assert.Equal("failed", States("svf"));
        Assert.Contains(Path.GetFileName(model) + ":1:", _site.Cell("svf/amp").Message);
    }

    private Destination To(string adapter) => _site.Through(adapter);

    private string States(params string[] folders) =>
        string.Join(' ', folders.Select(folder => _site.Cell($"{folder}/amp").State));
}
