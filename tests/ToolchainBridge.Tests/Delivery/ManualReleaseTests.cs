using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;
using ToolchainBridge.Tests.Watching;

namespace ToolchainBridge.Tests.Delivery;

public sealed class ManualReleaseTests : WatchedSite
{
    private Destination Manual => _site.To("tester") with { Release = ReleaseMode.Manual };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Release_ForwardAndBack_MovesOnlyAtAPersonsWordAndIsRecorded(bool isFlat)
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(Manual with { Layout = isFlat ? FolderLayout.Flat : FolderLayout.Revisions });
        _site.Pass();
        Assert.Equal(("pending", null), (Tester.State, Tester.Revision));
        Assert.Null(_site.Release("tester"));
        var first = Tester.Revision;

        Save("B");
        AssertHas("A");
        Assert.Empty(_site.Status.Problems());
        Assert.Contains("waits for `tbridge release amp`", Assert.Single(_site.Status.Notices()));
        Assert.Null(_site.Release("tester"));
        AssertHas("B");
        var second = Tester.Revision;
        Assert.Null(_site.Release("tester", first));
        _site.Pass(120);

        AssertHas("A");
        Assert.Equal(second, _site.StatusOf("amp").Destinations[0].Waiting);
        Assert.Equal(
            [(first, second, "ada"), (second, first, "ada"), (first, null, "ada")],
            HistoryReader
                .Releases(new FileSystem(), _site.HistoryFile, "amp", 9)
                .Select(release => (release.Revision, release.Replaced, release.User))
        );
    }

    [Fact]
    public void Take_BadExportRestartAndDamage_LeaveTheReleasedRevisionInUse()
    {
        Released("A");
        Save("B");

        _site.Save(Board, TinyBoard.CutOff("C"));
        _site.Start(Manual);
        _site.Pass();
        _site.Files.File.Delete(Tester[$"{Tester.Revision}/A.txt"]);
        _site.Pass(60);

        AssertHas("A");
        Assert.StartsWith("amp: amp.ipc:", Assert.Single(_site.Status.Problems()));
        Assert.Null(_site.Index("tester").Waiting);
    }

    [Fact]
    public void Start_ResultWaits_IsStillThereToReleaseWithNothingGenerated()
    {
        Released("A");
        Save("B");

        _site.Start(Manual);
        _site.Pass();

        Assert.Null(_site.Release("tester"));
        AssertHas("B");
        Assert.Equal(2, _site.Exports);
    }

    [Fact]
    public void Start_StateFolderLost_KeepsWhatTheDestinationHas()
    {
        Released("A");
        Save("B");

        _site.Files.Directory.Delete(_site["state"], recursive: true);
        _site.Start(Manual);
        _site.Pass();

        AssertHas("A");
        Assert.Equal(WorkState.Waiting, _site.StatusOf("amp").State);
    }

    [Fact]
    public void Check_ReleasedRevisionDamagedWithNoCopy_FailsRatherThanDeliverTheNewest()
    {
        Released("A");
        Save("B");
        _site.Files.File.Delete(Tester[$"{Tester.Revision}/A.txt"]);
        _site.Files.Directory.Delete(_site["state"], recursive: true);

        _site.Start(Manual);
        _site.Pass();

        Assert.Equal("failed", Tester.State);
        Assert.Contains("no copy", Assert.Single(_site.Status.Problems()));
        Assert.Null(_site.Release("tester"));
        AssertHas("B");
    }

    [Fact]
    public void Release_SavedAgainSinceTheChangesWereShown_IsRefused()
    {
        Released("A");
        Save("B");
        var shown = _site.Index("tester");
        Save("C");

        var refusal = _site.Release(
            new ReleaseRequest(1, shown.Design, shown.Destination, shown.Waiting.Manifest.Id(), "ada", Tester.Revision)
        );

        Assert.Contains("has changed since", refusal);
        AssertHas("A");
    }

    [Fact]
    public void Release_EarlierRevisionOfAnAutomaticDestination_WorksOnceItIsManual()
    {
        Deliver("A");
        var first = Tester.Revision;
        Save("B");
        Assert.Contains("manual", _site.Release("tester", first));

        _site.Start(Manual);
        _site.Pass();

        Assert.Null(_site.Release("tester", first));
        AssertHas("A");
    }

    [Fact]
    public void Scan_DesignGoesAndReturns_WithdrawsAndRestoresTheReleasedRevision()
    {
        Released("A");

        _site.Files.Directory.Delete(_site["exports/amp"], recursive: true);
        _site.Pass();
        Assert.Equal("withdrawn", Tester.State);

        Save("B");
        AssertHas("A");
    }

    [Fact]
    public void Take_ManySaves_KeepsTheSetNumberOfCopies()
    {
        _site.Start(_site.To("tester") with { KeepRevisions = 1 });

        Array.ForEach(["A", "B", "C", "D"], Save);

        Assert.Equal(2, _site.Files.AllFiles.Count(path => path.EndsWith(".zip", StringComparison.Ordinal)));
    }

    private void Released(string net)
    {
        _site.Start(Manual);
        Save(net);
        Assert.Null(_site.Release("tester"));
    }

    private void Save(string net)
    {
        _site.Save(Board, TinyBoard.With(net));
        _site.Pass();
    }

    private void AssertHas(string net) =>
        Assert.Equal(("current", $"{net}.txt"), (Tester.State, Assert.Single(Tester.Load())));
}
