using System.IO.Abstractions;
using Polly;
using Serilog;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>
/// The service at work under one config. A reload ends it and begins another, which the receipts spare from repeating work.
/// </summary>
internal sealed class Session : IDisposable
{
    private static readonly TimeSpan PatrolInterval = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource _ending = new();
    private readonly List<FolderWatcher> _watchers;
    private readonly ITimer _patrol;

    public Session(Station station, Site site)
    {
        (Station, Site, Ending) = (station, site, _ending.Token);
        Generators = new SemaphoreSlim(site.Config.Concurrency);
        Retries = Courier.Retries(station.Clock);
        _watchers = [.. site.Watched.Select(folder => new FolderWatcher(this, folder))];
        _patrol = station.Clock.CreateTimer(
            _ => station.Lanes.ToList().ForEach(lane => lane.Patrol()),
            null,
            PatrolInterval,
            PatrolInterval
        );
    }

    public Station Station { get; }

    public Site Site { get; }

    public CancellationToken Ending { get; }

    /// <summary>A place for each design that may be read and generated at once.</summary>
    public SemaphoreSlim Generators { get; }

    public ResiliencePipeline Retries { get; }

    public IFileSystem Files => Station.Files;

    public ILogger Log => Station.Log;

    public HistoryStore History => Station.History;

    public IReadOnlyList<FolderStatus> Status() => [.. _watchers.Select(watcher => watcher.Status())];

    public void Dispose()
    {
        _patrol.Dispose();
        _ending.Cancel();
        _watchers.ForEach(watcher => watcher.Dispose());
    }
}
