using ToolchainBridge.Monitoring;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;
using ToolchainBridge.Tests.Watching;

namespace ToolchainBridge.Tests.Monitoring;

public sealed class EventTrackerTests : WatchedSite
{
    private EventTracker _tracker;

    [Fact]
    public void Next_ADesignsLife_TellsEachChangeOnceForAllItsDestinations()
    {
        _site.Start(_site.To("tester"), _site.To("prober"));

        Assert.Equal("delivered", After(() => _site.Save(Board, TinyBoard.With("A"))));
        Assert.Equal("", After(() => _site.Save(Board, TinyBoard.Rerouted("A"))));
        Assert.Equal("failed", After(() => _site.Save(Board, TinyBoard.CutOff("A"))));
        Assert.Equal("", After(Restart));
        Assert.Equal("recovered delivered", After(() => _site.Save(Board, TinyBoard.With("B"))));
        Assert.Equal("", After(Restart));
        Assert.Equal("waiting", After(() => Move(Board, "exports/amp/old/amp.ipc")));
        Assert.Equal("recovered", After(() => Move("exports/amp/old/amp.ipc", Board)));
        Assert.Equal("withdrawn", After(() => _site.Files.Directory.Delete(_site["exports/amp"], recursive: true)));
        Assert.Equal("failed", After(() => _site.Files.Directory.Delete(_site["exports"])));
        Assert.Equal("", After(Restart));
        Assert.Equal("recovered", After(() => _site.Files.AddDirectory(_site["exports"])));
    }

    [Fact]
    public void Next_ManualDestination_TellsOfEachResultAndOfItsRelease()
    {
        _site.Start(_site.To("tester") with { Release = ReleaseMode.Manual });

        Assert.Equal("waiting", After(() => _site.Save(Board, TinyBoard.With("A"))));
        Assert.Equal("waiting", After(() => _site.Save(Board, TinyBoard.With("B"))));
        Assert.Equal("delivered", After(() => _site.Release("tester")));
    }

    [Fact]
    public void Next_DestinationDown_IsToldOnlyOnceItLasts()
    {
        _site.Start(_site.To("tester"));
        _site.Hook = operation => _ = operation.Contains("tester") ? throw new IOException("Down.") : 0;

        Assert.Equal("", After(() => _site.Save(Board, TinyBoard.With("A"))));
        Assert.Equal("failed", After(() => _site.Pass(30)));
        _site.Hook = null;
        Assert.Equal(
            "recovered delivered",
            After(() => _site.PassUntil(() => _site.StatusOf("amp").State == WorkState.Current))
        );
    }

    private void Restart()
    {
        _site.Start(_site.To("tester"), _site.To("prober"));
        _tracker = null;
    }

    private void Move(string from, string to)
    {
        _site.Save(to, _site.Files.File.ReadAllText(_site[from]));
        _site.Files.File.Delete(_site[from]);
    }

    /// <summary>The events of the ten seconds after something happens.</summary>
    private string After(Action happening)
    {
        happening();
        _tracker ??= new EventTracker(_site.Files, _site["state/events.json"]);
        List<ServiceEvent> events = [];
        for (var second = 0; second < 10; second++)
        {
            events.AddRange(_tracker.Next(_site.Status));
            _site.Pass(1);
        }

        return string.Join(' ', events.Select(happened => happened.Event.ToString().ToLowerInvariant()));
    }
}
