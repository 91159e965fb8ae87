using System.IO.Abstractions;
using Polly;
using Serilog;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>
/// Builds and owns the watchers of one config, and all that works under them. A reload ends the set and begins another,
/// which the receipts spare from repeating work.
/// </summary>
internal sealed class WatcherSet : IDisposable
{
    private readonly CancellationTokenSource _ending = new();
    private readonly LoadedConfig _config;
    private readonly IFileSystem _files;
    private readonly TimeProvider _clock;
    private readonly Uptime _uptime;
    private readonly HistoryStore _history;
    private readonly DestinationQueues _queues;
    private readonly StatusChanges _statusChanges;
    private readonly ILogger _log;
    private readonly SearchCache _cache;
    private readonly ResiliencePipeline _retries;
    private readonly JobSlots _slots;
    private readonly Dictionary<string, DestinationMarker> _markers;
    private readonly List<FolderWatcher> _watchers;
    private readonly ITimer _check;

    public WatcherSet(
        LoadedConfig config,
        IFileSystem files,
        TimeProvider clock,
        HistoryStore history,
        DestinationQueues queues,
        StatusChanges statusChanges,
        ILogger log
    )
    {
        _config = config;
        _files = files;
        _clock = clock;
        _uptime = new Uptime(clock);
        _history = history;
        _queues = queues;
        _statusChanges = statusChanges;
        _log = log;
        var cacheFolder = new CacheFolder(
            files,
            config.State.Cache,
            (long)config.Config.CacheMegabytes << 20,
            clock,
            log
        );
        cacheFolder.Trim();
        _cache = new SearchCache(cacheFolder, config.Build);
        _retries = Deliverer.Retries(clock);
        _slots = new JobSlots(config.Config.Concurrency);
        var used = history.Destinations();
        _markers = config
            .Watched.SelectMany(watched => watched.Destinations)
            .Select(destination => destination.Folder)
            .Distinct()
            .ToDictionary(
                folder => folder,
                folder => new DestinationMarker(files, config.State.Destinations, folder, used.Contains(folder))
            );
        var indexes = RevisionStore.Indexes(files, config.State.Revisions);
        WithdrawDropped(indexes);
        var known = history
            .DesignFolders()
            .Union(indexes.Select(index => index.Design))
            .ToLookup(Path.GetDirectoryName, Path.GetFileName);
        _watchers = [.. config.Watched.Select(watched => NewWatcher(watched, known[watched.Folder].OfType<string>()))];
        _check = clock.CreateTimer(_ => CheckDelivered(), null, CellStatus.Interval, CellStatus.Interval);
    }

    /// <summary>Whether any design is being read or generated.</summary>
    public bool IsGenerating => !_slots.IsIdle;

    public IReadOnlyList<FolderStatus> Status() => [.. _watchers.Select(watcher => watcher.Status())];

    /// <inheritdoc cref="Deliverer.ReleaseAsync"/>
    public Task<string?> ReleaseAsync(ReleaseRequest request)
    {
        var deliverer = _watchers
            .SelectMany(watcher => watcher.Deliverers())
            .FirstOrDefault(each =>
                each.DesignFolder == request.Design && each.Destination.Folder == request.Destination
            );
        return deliverer is null
            ? Task.FromResult<string?>("The service does not see that design. See `tbridge status`.")
            : deliverer.ReleaseAsync(request);
    }

    public void Dispose()
    {
        _check.Dispose();
        _ending.Cancel();
        _watchers.ForEach(watcher => watcher.Dispose());
    }

    // While a watched folder cannot be read, no one knows whether its results are the newest, so they get no heartbeat.
    private void CheckDelivered()
    {
        var unreadable = Status()
            .Where(folder => folder.IsReadable == false)
            .Select(folder => folder.Folder)
            .ToHashSet();
        _queues.CheckDelivered(deliverer =>
            deliverer.Destination.Release == ReleaseMode.Manual
            || !unreadable.Contains(Path.GetDirectoryName(deliverer.DesignFolder)!)
        );
    }

    // This is queued before any design is taken, so one that has taken over the folder in the destination has the last
    // word.
    private void WithdrawDropped(List<RevisionIndex> indexes)
    {
        var routes = _config
            .Watched.SelectMany(watched => watched.Destinations, (watched, to) => (From: watched.Folder, To: to))
            .ToList();
        foreach (var index in indexes)
        {
            var toSame = routes.FindAll(route => route.To.Folder == index.Destination);
            if (!toSame.Exists(route => route.From == Path.GetDirectoryName(index.Design)))
            {
                var destination = toSame.Count > 0 ? toSame[0].To : new Destination(index.Destination, []);
                _queues
                    .Of(destination)
                    .RunAsync(
                        () =>
                            DroppedDeliveries.Withdraw(
                                index,
                                destination,
                                _config.State.Revisions,
                                _files,
                                _clock,
                                _log
                            ),
                        _ending.Token
                    );
            }
        }
    }

    private FolderWatcher NewWatcher(WatchedFolder watched, IEnumerable<string> known) =>
        new(watched, known, _config.ScanInterval, _files, _clock, _uptime, _statusChanges, _log, (folder, wake) =>
            NewDesign(watched, folder, wake)
        );

    private WatchedDesign NewDesign(WatchedFolder watched, string folder, Action wake) =>
        new(
            watched,
            new DesignSources(folder) { SiteParts = _config.PartsFolder, Reading = _config.Reading },
            _config.SettleTime,
            _files,
            _uptime,
            _statusChanges,
            (destination, askAgain) => NewDeliverer(folder, destination, askAgain),
            NewJob,
            wake,
            _ending.Token
        );

    private DesignJob NewJob(WatchedDesign design, string settled, CancellationToken cancellation) =>
        new(
            design,
            settled,
            _files,
            _clock,
            _slots,
            new NotesFile(_files, _config.State.Receipts, _config.Build, design.Sources.Folder),
            _history,
            _cache,
            _log,
            cancellation
        );

    private Deliverer NewDeliverer(string folder, Destination destination, Action askAgain)
    {
        var log = _log.ForDesign(Path.GetFileName(folder));
        var delivery = new DesignDelivery(_files, _clock, destination, Path.GetFileName(folder));
        var store = new RevisionStore(_files, _config.State.Revisions, folder, destination.Folder);
        var keeper = new RevisionKeeper(store, delivery, destination.KeepRevisions, _clock, log);
        var publisher = new Publisher(
            folder,
            destination,
            _markers[destination.Folder],
            delivery,
            keeper,
            _history,
            log
        );
        var receipt = new ReceiptFile(_files, _config.State.Receipts, _config.Build, destination, folder);
        return new Deliverer(
            folder,
            destination,
            publisher,
            _queues.Of(destination),
            receipt,
            _retries,
            _history,
            _statusChanges,
            log,
            askAgain
        );
    }
}
