using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Delivery;

/// <summary>Destinations that fail, and what that does to the others.</summary>
public sealed class DelivererTests : IDisposable
{
    private const string Board = "exports/amp/amp.ipc";

    private readonly MockSite _site = new();

    private Cell Tester => _site.Cell("tester/amp");

    private Cell Prober => _site.Cell("prober/amp");

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Retries_EndlessFailure_BackOffToThirtySecondsAtMost()
    {
        var clock = new HastyClock();
        var attempts = 0;

        await Deliverer
            .Retries(clock)
            .ExecuteAsync(_ => ++attempts < 2000 ? throw new IOException() : ValueTask.CompletedTask);

        Assert.InRange(clock.Waits[0].TotalSeconds, 0, 2);
        Assert.All(clock.Waits, wait => Assert.InRange(wait.TotalSeconds, 0, 30));
        Assert.All(clock.Waits.Skip(20), wait => Assert.Equal(30, wait.TotalSeconds));
    }

    [Fact]
    public void Deliver_DestinationDownAcrossARestart_HoldsNoOtherBackAndCatchesUp()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Hook = operation =>
            _ = operation.Contains("prober") ? throw new UnauthorizedAccessException("It is read-only.") : 0;
        _site.Start(_site.To("prober"), _site.To("tester"));
        _site.Pass(60);
        Assert.Equal(["A.txt"], Tester.Load());
        Assert.EndsWith("It is read-only.", Assert.Single(_site.Status.Problems()));
        Assert.Single(_site.Log.Split('\n'), line => line.Contains("read-only"));

        _site.Start(_site.To("prober"), _site.To("tester"));
        _site.Pass();
        _site.Hook = null;
        _site.PassUntil(() => _site.StatusOf("amp").State == WorkState.Current);

        Assert.Equal(["A.txt"], Prober.Load());
        var attempts = Assert
            .Single(_site.History("amp"))
            .Deliveries.Where(delivery => delivery.Destination == _site["prober"]);
        Assert.Equal(["It is read-only.", null], attempts.Select(delivery => delivery.Error));
    }

    [Fact]
    public void Deliver_DestinationHangs_HoldsNoOtherBackAndEndsOnTheNewestSave()
    {
        using var share = new ManualResetEventSlim();
        _site.Hook = operation => _ = operation.Contains("prober") && share.Wait(Timeout.Infinite);
        _site.Start(_site.To("prober"), _site.To("tester"));
        foreach (var net in (string[])["A", "B", "C"])
        {
            _site.Save(Board, TinyBoard.With(net));
            _site.Hurry();
            Wait.Until(() =>
                _site.StatusOf("amp")
                    is { State: WorkState.Delivering, Destinations: [_, { State: WorkState.Current }] }
            );
            Assert.Equal([$"{net}.txt"], Tester.Load());
        }

        share.Set();
        _site.Pass();

        Assert.Equal(["C.txt"], Prober.Load());
    }

    [Fact]
    public void Deliver_DiskFull_TheOldTestStaysButStopsLookingCurrent()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.To("tester"));
        _site.Pass();

        _site.Hook = operation =>
            _ = operation.StartsWith($"Write {_site["tester"]}", StringComparison.Ordinal)
                ? throw new IOException("Full.")
                : 0;
        _site.Save(Board, TinyBoard.With("B"));
        _site.PassUntil(() => !_site.Files.FileExists(Tester["status.json"]));
        Assert.Equal(["A.txt"], Tester.Load());

        _site.Hook = null;
        _site.PassUntil(() => _site.StatusOf("amp").State == WorkState.Current);
        Assert.Equal(["B.txt"], Tester.Load());
        Assert.Equal("current", Tester.State);
    }

    [Fact]
    public void Deliver_AdapterThrowsOrHangs_FailsItsDestinationAlone()
    {
        using var never = new ManualResetEventSlim();
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(
            _site.To(
                "stuck",
                Scripted.Exporter((_, _) => never.Wait(Timeout.Infinite, CancellationToken.None) ? [] : null)
            ),
            _site.To("prober", Scripted.Exporter((_, _) => throw new InvalidOperationException("Oops."))),
            _site.To("tester")
        );

        _site.Hurry();
        Wait.Until(() =>
            _site.StatusOf("amp").Destinations is [_, { State: WorkState.Failed }, { State: WorkState.Current }]
        );
        _site.Hurry(125);
        _site.Pass();
        never.Set();

        Assert.Contains("Oops.", Prober.Message);
        Assert.Contains("did not end", _site.Cell("stuck/amp").Message);
        Assert.Equal(["A.txt"], Tester.Load());
    }

    [Fact]
    public void Deliver_TwoAdaptersIntoOneFolder_GiveOneSetUnlessANameClashes()
    {
        static Exporter Writing(string name) => Scripted.Exporter((_, _) => [OutputFile.Text(name, "")]);
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(
            new Destination(_site["tester"], [Writing("a"), Writing("b")]),
            new Destination(_site["prober"], [Writing("a"), Writing("A")]),
            new Destination(_site["flat"], [Writing("manifest.json")]) { Layout = FolderLayout.Flat }
        );

        _site.Pass();

        Assert.Equal(["a", "b"], Tester.Load());
        Assert.Equal(("failed", "failed"), (Prober.State, _site.Cell("flat/amp").State));
    }

    [Fact]
    public void Deliver_TwoDesignsOfOneName_NeitherLooksCurrentUntilOneGoes()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Files.AddDirectory(_site["others"]);
        _site.Start([_site.Watch("exports", _site.To("tester")), _site.Watch("others", _site.To("tester"))]);
        _site.Pass();

        _site.Save("others/amp/amp.ipc", TinyBoard.With("B"));
        _site.Pass();
        Assert.Equal("failed", Tester.State);
        Assert.Contains(_site["others/amp"], Tester.Message);
        Assert.Equal(["A.txt"], Tester.Load());

        _site.Files.Directory.Delete(_site["exports/amp"], recursive: true);
        _site.Pass();
        Assert.Equal("current", Tester.State);
        Assert.Equal(["B.txt"], Tester.Load());
    }

    [Fact]
    public void Check_DesignsFolderWiped_DeliversAgain()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.To("tester"));
        _site.Pass();

        _site.Files.Directory.Delete(_site["tester/amp"], recursive: true);
        _site.Pass(60);

        Assert.Equal(["A.txt"], Tester.Load());
    }

    [Fact]
    public void Start_DeliveredFileDamagedOrStateLost_EndsWithTheSameRevisionWhole()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.To("tester"));
        _site.Pass();
        var revision = Tester.Revision;

        _site.Save($"tester/amp/{revision}/A.txt", "damaged");
        _site.Start(_site.To("tester"));
        _site.Pass();
        Assert.Equal(["A.txt"], Tester.Load());

        var written = _site.Files.File.GetLastWriteTimeUtc(Tester["manifest.json"]);
        _site.Files.Directory.Delete(_site["state"], recursive: true);
        File.Delete(_site.HistoryFile);
        _site.Start(_site.To("tester"));
        _site.Pass();
        Assert.Equal(
            (revision, written),
            (Tester.Revision, _site.Files.File.GetLastWriteTimeUtc(Tester["manifest.json"]))
        );
    }

    [Fact]
    public void Deliver_Rewiring_IsLoggedWithDesignAndRevision()
    {
        _site.Save(Board, TinyBoard.With("A", "B"));
        _site.Start(_site.To("tester"));
        _site.Pass();

        _site.Save(Board, TinyBoard.With("B", "A", "C"));
        _site.Pass();

        var line = _site.Log.Split('\n')[^1];
        Assert.Contains($"[\"amp\" \"{Tester.Revision}\"]", line);
        Assert.Contains("Nets added: C. Nets rewired: A and B.", line);
        Assert.Matches(@"Scan proves 0 of \d+ solder joints, and tests 0 of 3 nets for shorts", _site.Log);
    }

    /// <summary>Notes each wait that is asked for, and ends it at once.</summary>
    private sealed class HastyClock : TimeProvider
    {
        public List<TimeSpan> Waits { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Waits.Add(dueTime);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
