using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Watching;

/// <summary>A cell reads <c>current</c> only while its files are safe to use.</summary>
public sealed class CurrentTests : WatchedSite
{
    [Fact]
    public void Take_ChangeBehindOtherDesigns_IsPendingWhileItWaits()
    {
        using var gate = new ManualResetEventSlim();
        var begun = 0;
        var slow = Scripted.Exporter(
            (results, cancellation) =>
            {
                if (results.Board.Nets[0].Name == "LARGE")
                {
                    Interlocked.Increment(ref begun);
                    gate.Wait(cancellation);
                }

                return Scripted.Nets(results);
            }
        );
        _site.Save(Board, TinyBoard.With("A"));
        _site.Save("exports/same/same.ipc", TinyBoard.With("A"));
        _site.Start(_site.To("tester", slow));
        _site.Pass();
        _site.Save("exports/large1/a.ipc", TinyBoard.With("LARGE"));
        _site.Save("exports/large2/a.ipc", TinyBoard.With("LARGE"));
        _site.Hurry();
        Wait.Until(() => begun == 2);

        _site.Save(Board, TinyBoard.With("B"));
        _site.Save("exports/same/same.ipc", TinyBoard.With("A"));
        _site.Hurry();

        Wait.Until(() =>
            _site.StatusOf("same").State == WorkState.Current && _site.StatusOf("amp").State == WorkState.Generating
        );
        Wait.Until(() => _site.WaitingJobs == 1);
        _site.Drain();
        Assert.Equal(("pending", "current"), (Tester.State, _site.Cell("tester/same").State));
        gate.Set();
        _site.Pass();
        Assert.Equal(("current", "B.txt"), (Tester.State, Assert.Single(Tester.Load())));
    }

    [Fact]
    public void Scan_FilesThatNeverHoldStill_MakeItPendingInTime()
    {
        Deliver("A");
        for (var line = 0; line < 310; line++)
        {
            _site.Save("exports/amp/sim.log", $"{line}");
            _site.Hurry(2);
        }

        _site.Drain();
        Assert.Equal("pending", Tester.State);
        _site.Pass();
        Assert.Equal("current", Tester.State);
    }

    [Fact]
    public void Check_NothingChanges_RenewsTheHeartbeatAlone()
    {
        Deliver("A");
        var written = Tester.All.ToDictionary(name => name, name => _site.Files.File.GetLastWriteTimeUtc(Tester[name]));

        _site.Pass(180);

        Assert.InRange((_site.Clock.GetUtcNow() - Tester.Heartbeat.Value).TotalSeconds, 0, 61);
        Assert.Equal(
            ["status.json"],
            Tester.All.Where(name => written[name] != _site.Files.File.GetLastWriteTimeUtc(Tester[name]))
        );
    }

    [Fact]
    public void Check_WatchedFolderCannotBeRead_StopsTheHeartbeatMeanwhile()
    {
        Deliver("A");
        var last = Tester.Heartbeat;

        _site.Files.Directory.Move(_site["exports"], _site["away"]);
        _site.Pass(120);
        Assert.Equal(last, Tester.Heartbeat);

        _site.Files.Directory.Move(_site["away"], _site["exports"]);
        _site.Pass(60);
        Assert.True(Tester.Heartbeat > last);
    }

    [Theory]
    [InlineData("A.txt", false)]
    [InlineData("A.txt", true)]
    [InlineData("../manifest.json", false)]
    [InlineData("../status.json", true)]
    public void Check_DeliveredFileCutOrDeleted_IsDeliveredAgainFromTheCopy(string name, bool isDeleted)
    {
        Deliver("A");
        var path = Path.GetFullPath(Tester[$"{Tester.Revision}/{name}"]);
        _site.Files.File.WriteAllText(path, "");
        if (isDeleted)
        {
            _site.Files.File.Delete(path);
        }

        _site.Pass(60);

        Assert.Equal(("current", "A.txt", 1), (Tester.State, Assert.Single(Tester.Load()), _site.Exports));
    }

    [Fact]
    public void Check_DeliveredFileAndItsCopyLost_IsGeneratedAgain()
    {
        Deliver("A");
        _site.Files.File.Delete(Tester[$"{Tester.Revision}/A.txt"]);
        _site.Files.File.WriteAllText(
            _site.Files.AllFiles.Single(path => path.EndsWith(".zip", StringComparison.Ordinal)),
            "cut"
        );

        _site.Pass(60);

        Assert.Equal(("current", "A.txt", 2), (Tester.State, Assert.Single(Tester.Load()), _site.Exports));
    }

    [Fact]
    public void Scan_DesignRenamed_IsWithdrawnUntilItsResultsAreRemoved()
    {
        Deliver("A");

        _site.Files.Directory.Move(_site["exports/amp"], _site["exports/amp2"]);
        _site.Pass();

        Assert.Equal(("withdrawn", "current"), (Tester.State, _site.Cell("tester/amp2").State));
        Assert.Equal(["A.txt"], Tester.Load());
        Assert.Equal(WorkState.Withdrawn, _site.StatusOf("amp").State);
        Assert.Contains("Put it back", Assert.Single(_site.Status.Problems()));

        _site.Files.Directory.Delete(_site["tester/amp"], recursive: true);
        _site.Pass(60);
        Assert.Equal("amp2", Assert.Single(_site.Status.Watch[0].Designs).Name);
        Assert.Empty(Tester.All);
    }

    [Fact]
    public void Start_WatchedFolderEmptiedWhileStopped_WithdrawsAndRecovers()
    {
        Deliver("A");

        _site.Files.Directory.Move(_site["exports/amp"], _site["away"]);
        _site.Start(_site.To("tester"));
        _site.Pass();
        Assert.Equal("withdrawn", Tester.State);
        Assert.Contains("Every design has gone", _site.Status.Watch[0].Message);

        _site.Files.Directory.Move(_site["away"], _site["exports/amp"]);
        _site.Pass();
        Assert.Equal("current", Tester.State);
        Assert.Empty(_site.Status.Problems());
    }

    [Fact]
    public void Start_DestinationTakenOutOfTheConfig_IsWithdrawn()
    {
        Deliver("A");

        _site.Start(_site.To("prober"));
        _site.Pass();

        Assert.Equal(("withdrawn", "current"), (Tester.State, _site.Cell("prober/amp").State));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Deliver_ShareUnmounted_IsNotMadeAgainLocally(bool leavesMountPoint, bool restarts)
    {
        Deliver("A");
        _site.Files.Directory.Move(_site["tester"], _site["unmounted"]);
        if (leavesMountPoint)
        {
            _site.Files.AddDirectory(_site["tester"]);
        }

        if (restarts)
        {
            _site.Start(_site.To("tester"));
        }

        _site.Save(Board, TinyBoard.With("B"));
        _site.Pass(60);
        Assert.Equal(WorkState.Retrying, _site.StatusOf("amp").State);
        Assert.Contains("Mount its share", Assert.Single(_site.Status.Problems()));
        Assert.Empty(_site.Cell("tester").All);

        _site.Files.AddDirectory(_site["tester"]);
        _site.Files.Directory.Delete(_site["tester"]);
        _site.Files.Directory.Move(_site["unmounted"], _site["tester"]);
        _site.PassUntil(() => _site.StatusOf("amp").State == WorkState.Current);
        Assert.Equal(["B.txt"], Tester.Load());
    }

    [Fact]
    public void Check_DestinationEmptiedOnPurpose_IsFilledOnceItHasItsMarker()
    {
        Deliver("A");
        _site.Files.Directory.Delete(_site["tester"], recursive: true);
        _site.Pass(60);
        Assert.Contains(_site["tester/.tbridge-destination"], Assert.Single(_site.Status.Problems()));

        _site.Save("tester/.tbridge-destination", "");

        _site.PassUntil(() => _site.StatusOf("amp").State == WorkState.Current);
        Assert.Equal(["A.txt"], Tester.Load());
    }

    [Fact]
    public void Status_DestinationHangs_IsAProblem()
    {
        using var share = new ManualResetEventSlim();
        var hangs = false;
        _site.Hook = operation => _ = operation.Contains("tester") && (hangs = true) && share.Wait(Timeout.Infinite);
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.To("tester"));
        _site.Hurry();
        Wait.Until(() => hangs);

        _site.Hurry(125);

        var problems = _site.Status.Problems().ToList();
        share.Set();
        Assert.Contains("does not answer", Assert.Single(problems));
    }
}
