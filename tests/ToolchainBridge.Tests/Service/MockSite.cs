using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Microsoft.Extensions.Time.Testing;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;
using ToolchainBridge.Tests.Released;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Tests.Service;

/// <summary>
/// The service on a mock file system, which raises no events, and a fake clock. It scans each second and settles in
/// three.
/// </summary>
internal sealed class MockSite : ILogEventSink, IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly ConcurrentQueue<string> _log = new();
    private DestinationQueues _queues;
    private WatcherSet _watchers;
    private int _exports;

    public MockSite()
    {
        Files.MockTime(() => Clock.GetUtcNow().UtcDateTime);
        Files.AddDirectory(this["exports"]);
    }

    public MockFileSystem Files { get; } = new();

    public FakeTimeProvider Clock { get; } = new();

    /// <summary>Is called before each of the service's file operations.</summary>
    public Action<string> Hook { get; set; }

    /// <summary>The site's part models, from the next start on.</summary>
    public string PartsFolder { get; set; }

    /// <summary>How often the adapter of <see cref="To(string, string)"/> has run.</summary>
    public int Exports => _exports;

    public string Log => string.Join('\n', _log.Where(line => !line.StartsWith("Debug", StringComparison.Ordinal)));

    /// <summary>How many runs have found every place taken.</summary>
    public int WaitingJobs => _log.Count(line => line.Contains("waits its turn"));

    public string HistoryFile => _scratch["history.db"];

    public ServiceStatus Status => new(1, "", Clock.GetUtcNow(), [], _watchers.Status());

    public string this[string relative] => Files.Path.GetFullPath(Path.Join("/site", relative));

    public Destination To(string folder, string options = "") =>
        To(
            folder,
            Scripted.Exporter(
                (results, _) =>
                {
                    Interlocked.Increment(ref _exports);
                    return Scripted.Nets(results);
                },
                options
            )
        );

    public Destination To(string folder, Exporter exporter) => new(this[folder], [exporter]);

    public WatchedFolder Watch(string folder, params Destination[] destinations) =>
        new(
            this[folder],
            new ListingLimits(ConfinesLinks: true, [.. destinations.Select(destination => destination.Folder)]),
            destinations
        );

    public Cell Cell(string folder) => new(Files, this[folder]);

    public void Start(params Destination[] destinations) => Start([Watch("exports", destinations)]);

    /// <summary>Starts the service, or stops it and starts it again.</summary>
    public void Start(WatchedFolder[] watched, string build = "1")
    {
        Stop();
        var log = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(this).CreateLogger();
        var files = Intercepted.Around(Files, operation => Hook?.Invoke(operation));
        var history = new HistoryStore(new FileSystem(), HistoryFile, Clock, log);
        var config = new ServiceConfig { ScanSeconds = 1, SettleSeconds = 3 };
        var loaded = new LoadedConfig("", config, new StateFolder(this["state"]), "", watched)
        {
            Build = build,
            PartsFolder = PartsFolder,
        };
        _queues = new DestinationQueues(Clock);
        _watchers = new WatcherSet(loaded, files, Clock, history, _queues, new StatusChanges(), log);
    }

    public void Save(string path, string text)
    {
        Files.Directory.CreateDirectory(Path.GetDirectoryName(this[path]));
        Files.File.WriteAllText(this[path], text);
    }

    /// <summary>Lets time pass, in which all work that can end does so at once.</summary>
    public void Pass(int seconds = 10)
    {
        for (var step = 0; step < 2 * seconds; step++)
        {
            Clock.Advance(TimeSpan.FromSeconds(0.5));
            Wait.Until(IsIdle, () => Log);
            Drain();
        }
    }

    /// <summary>Lets time pass without waiting for work, which the test may be holding up.</summary>
    public void Hurry(int seconds = 10)
    {
        for (var step = 0; step < 2 * seconds; step++)
        {
            Clock.Advance(TimeSpan.FromSeconds(0.5));
        }
    }

    /// <summary>Lets time pass until something happens that no status foretells, such as a retry.</summary>
    public void PassUntil(Func<bool> condition) =>
        Wait.Until(
            () =>
            {
                Pass(1);
                return condition();
            },
            () => Log
        );

    public DesignStatus StatusOf(string design) =>
        Status.Watch.SelectMany(folder => folder.Designs).First(status => status.Name == design);

    /// <summary>Releases a kept revision or, with none given, the one that waits. Gives the refusal, or null.</summary>
    public string Release(string destination, string revision = null)
    {
        var index = Index(destination);
        var target = revision is null ? index.Waiting : index.All().First(kept => kept.Manifest.Revision == revision);
        return Release(
            new ReleaseRequest(
                1,
                index.Design,
                index.Destination,
                target.Manifest.Id(),
                "ada",
                index.Latest?.Manifest.Revision
            )
        );
    }

    public string Release(ReleaseRequest request) => _watchers.ReleaseAsync(request).Result;

    public RevisionIndex Index(string destination) =>
        RevisionStore.Indexes(Files, this["state/revisions"]).Single(index => index.Destination == this[destination]);

    /// <summary>Saves the design of two scan devices that release 0.1.0 was tried on, without its settings.</summary>
    public void SavePair(string folder)
    {
        foreach (var name in (string[])["pair.net", "tb32p.bsd"])
        {
            Save($"{folder}/{name}", File.ReadAllText(Path.Join(ReleasedSite.Source, "exports", "pair", name)));
        }
    }

    public Destination Through(string adapter) =>
        To(adapter, AdapterCatalog.Load(new FileSystem()).Defaults().Single(exporter => exporter.Name == adapter));

    public IReadOnlyList<HistoryRun> History(string design) =>
        HistoryReader.Runs(new FileSystem(), HistoryFile, design, 100);

    public void Emit(LogEvent logEvent) =>
        _log.Enqueue(
            $"{logEvent.Level} [{logEvent.Properties.GetValueOrDefault("Design")} "
                + $"{logEvent.Properties.GetValueOrDefault("Revision")}] "
                + logEvent.RenderMessage(CultureInfo.InvariantCulture)
                + logEvent.Exception
        );

    public void Dispose()
    {
        Stop();
        _scratch.Dispose();
    }

    private static bool IsBusy(DesignStatus design) =>
        design.State == WorkState.Generating
        || (
            design.State != WorkState.Settling
            && design.Destinations.Any(destination => destination.State == WorkState.Delivering)
        );

    private bool IsIdle() => !Status.Watch.SelectMany(folder => folder.Designs).Any(IsBusy) && !_watchers.IsGenerating;

    public void Drain() => _queues.DrainAsync().Wait();

    private void Stop()
    {
        if (_watchers is not null)
        {
            _watchers.Dispose();
            Drain();
        }
    }
}
