using System.Text.Json;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Tests.Service;
using ToolchainBridge.Tests.Watching;

namespace ToolchainBridge.Tests.Delivery;

/// <summary>What needs approval in any destination, and what no approval lets in.</summary>
public sealed class HoldTests : WatchedSite
{
    private Cell Svf => _site.Cell("svf/amp");

    [Fact]
    public void Take_BsdlFileDeleted_HoldsTheScanTestsDestinationUntilReleased()
    {
        _site.SavePair("exports/amp");
        _site.Start(_site.Through("svf"), _site.Through("report"));
        _site.Pass();

        _site.Files.File.Delete(_site["exports/amp/tb32p.bsd"]);
        _site.Pass();
        _site.Start(_site.Through("svf"), _site.Through("report"));
        _site.Pass();

        Assert.Equal(("failed", "current"), (Svf.State, _site.Cell("report/amp").State));
        Assert.Contains("U1.interconnect.svf", Svf.Load());
        Assert.Matches(
            "loses .*scan U1.interconnect.* without tb32p.bsd.*tbridge release amp",
            Assert.Single(_site.Status.Problems())
        );

        Assert.Null(_site.Release("svf"));
        Assert.Equal("current", Svf.State);
        Assert.Empty(Svf.Load());
        Assert.Empty(_site.Status.Problems());
        Assert.Contains("produces no files", Assert.Single(_site.Status.Notices()));
    }

    [Fact]
    public void Take_LostTestComesBack_IsCurrentWithNoWord()
    {
        _site.SavePair("exports/amp");
        _site.Start(_site.Through("svf"));
        _site.Pass();
        _site.Files.File.Delete(_site["exports/amp/tb32p.bsd"]);
        _site.Pass();

        _site.SavePair("exports/amp");
        _site.Pass();

        Assert.Equal("current", Svf.State);
        Assert.Null(_site.Index("svf").Waiting);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Take_ArchivedExportIsAllThatIsLeft_DoesNotGoLiveUnasked(bool losesState)
    {
        _site.Save("exports/amp/old/rev-a/amp.ipc", TinyBoard.With("OLD"));
        Deliver("A");

        _site.Files.File.Delete(_site[Board]);
        if (losesState)
        {
            _site.Files.Directory.Delete(_site["state"], recursive: true);
            _site.Start(_site.To("tester"));
        }

        _site.Pass();

        Assert.Equal(("failed", "A.txt"), (Tester.State, Assert.Single(Tester.Load())));
        Assert.Contains("from amp.ipc to old/rev-a/amp.ipc", Tester.Message);
        Assert.Null(_site.Release("tester"));
        _site.Save("exports/amp/old/rev-a/amp.ipc", TinyBoard.With("NEXT"));
        _site.Pass();
        Assert.Equal(("current", "NEXT.txt"), (Tester.State, Assert.Single(Tester.Load())));
    }

    [Fact]
    public void Take_ExportRenamedInItsFolder_NeedsNoWord()
    {
        Deliver("A");

        _site.Files.File.Move(_site[Board], _site["exports/amp/rev-b.ipc"]);
        _site.Pass();

        Assert.Equal(("current", "rev-b.ipc"), (Tester.State, Assert.Single(Tester.Inputs)));
    }

    [Theory]
    [InlineData("U1.interconnect.svf", "scan U1.interconnect")]
    [InlineData("route-bottom.csv", "probe bottom")]
    [InlineData("bist_U2.v", "bist U2")]
    public void Between_ManifestOfTheFirstRelease_KnowsItsTestsByTheirFiles(string file, string test)
    {
        var last = Manifest.Of([new("a.net", "")], [OutputFile.Text(file, "")], FolderLayout.Revisions);
        var next = last with { Source = "a.net" };

        Assert.Empty(HoldReasons.Between(last, next with { Tests = [test] }, Stages.All));
        Assert.Contains(test, Assert.Single(HoldReasons.Between(last, next with { Tests = [] }, Stages.All)));
        Assert.Contains(
            "moved",
            Assert.Single(HoldReasons.Between(last, next with { Source = "old/a.net" }, Stages.All))
        );
    }

    [Theory]
    [InlineData("""{ "minCoverage": { "joints": 50 } }""", "below the minimum of 50%")]
    [InlineData("""{ "minCoverage": { "probe": 100, "nets": 100 } }""", "")]
    [InlineData("""{ "blockOn": ["exports-disagree"] }""", "blocks on \"exports-disagree\"")]
    [InlineData("""{ "blockOn": ["any-warning"] }""", "blocks on \"any-warning\"")]
    [InlineData("""{ "blockOn": ["input.parts-differ"] }""", "blocks on \"input.parts-differ\"")]
    [InlineData("""{ "blockOn": ["input.places-differ"] }""", "")]
    public void Take_DestinationWithRules_TakesOnlyWhatKeepsThem(string rules, string refusal)
    {
        _site.SavePair("exports/amp");
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.Through("svf"), _site.To("prober"));
        _site.Pass();

        var config = JsonSerializer.Deserialize<DeliverConfig>(rules, StrictJson.Options);
        _site.Start(_site.Through("svf") with { Rules = DeliveryRules.Of([config]) }, _site.To("prober"));
        _site.Pass();

        Assert.Equal(
            (refusal.Length == 0 ? "current" : "failed", "current"),
            (Svf.State, _site.Cell("prober/amp").State)
        );
        Assert.Contains(refusal, Svf.Message);
        Assert.Null(_site.Index("svf").Waiting);
    }
}
