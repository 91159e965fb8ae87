using System.IO.Abstractions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Tests.Pipeline;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Watching;

/// <summary>
/// A destination waits only for the stages that it needs. The tests hold the probe stage up as it looks for its
/// profile.
/// </summary>
public sealed class EarlyDeliveryTests : WatchedSite
{
    private const string Settings = "exports/amp/tbridge.json";

    private static readonly string Probers = Path.Join(AppContext.BaseDirectory, "config", "probers");

    private readonly TaskCompletionSource _mayRoute = new();

    public EarlyDeliveryTests()
    {
        UnnamedMemory.SaveTo(_site.Files, _site["exports/amp"]);
        _site.Files.AddFile(Path.Join(Probers, "slow.json"), new("{}"));
        _site.Hook = operation =>
        {
            if (operation.EndsWith(Probers, StringComparison.Ordinal))
            {
                _mayRoute.Task.Wait(TimeSpan.FromMinutes(4));
            }
        };
    }

    [Fact]
    public void Take_WhileTheRouteIsSearched_DeliversScanAndBistUnderTheOneRun()
    {
        StartWithTheRouteHeldUp("slow");

        Assert.All(["probe-csv", "report", "plugin"], folder =>
            Assert.NotEqual("current", _site.Cell($"{folder}/amp").State)
        );
        var begun = Assert.Single(_site.History("amp"));
        Assert.Null(begun.Covered);
        Assert.True(begun.ProvedJoints > 0);

        _mayRoute.SetResult();
        _site.Pass();

        var run = Assert.Single(_site.History("amp"));
        Assert.True(run.Covered > 0);
        Assert.Equal(5, run.Deliveries.Count(delivery => delivery.Revision is not null));
        Assert.Empty(_site.Status.Problems());
    }

    [Fact]
    public void Take_TheRouteFailsAfterScanIsDelivered_RecordsBothUnderTheOneRun()
    {
        StartWithTheRouteHeldUp("none-such");

        _mayRoute.SetResult();
        _site.Pass();

        var run = Assert.Single(_site.History("amp"));
        Assert.Contains("none-such", run.Error);
        Assert.Equal(
            ["bist", "report", "svf"],
            run.Deliveries.Where(each => each.Error is null).Select(each => each.Adapters).Order()
        );
        Assert.Equal(("current", "failed"), (_site.Cell("svf/amp").State, _site.Cell("probe-csv/amp").State));
    }

    private void StartWithTheRouteHeldUp(string machine)
    {
        _site.Save(Settings, $$"""{ "probe": { "effort": "quick", "machine": "{{machine}}" } }""");
        _site.Start(To("svf"), To("bist"), To("probe-csv"), To("report"), _site.To("plugin"));
        _site.Hurry();
        Wait.Until(
            () => _site.Cell("svf/amp").State == "current" && _site.Cell("bist/amp").State == "current",
            () => _site.Log
        );
    }

    private Destination To(string adapter) =>
        _site.To(
            adapter,
            AdapterCatalog.Load(new FileSystem()).Defaults().Single(exporter => exporter.Name == adapter)
        );
}
