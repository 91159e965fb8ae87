using System.IO.Abstractions;
using Microsoft.Extensions.Hosting;
using Serilog;
using Serilog.Core;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Messages;
using ToolchainBridge.Monitoring;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Status;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>
/// Runs the watchers, replaces them when the config changes, passes releases to them, and reports how they stand.
/// </summary>
/// <param name="onFault">Is called when it breaks down, once that has been logged.</param>
internal sealed class Supervisor(
    LoadedConfig first,
    IFileSystem files,
    TimeProvider clock,
    HistoryStore history,
    ILogger log,
    LoggingLevelSwitch level,
    Action onFault
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(5);

    private readonly Uptime _uptime = new(clock);
    private readonly DestinationQueues _queues = new(clock);
    private readonly StatusChanges _statusChanges = new();
    private TimeSpan _nextHeartbeat;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await SuperviseAsync(stoppingToken);
            log.Information("Stopped.");
        }
        catch (Exception fault)
        {
            log.Fatal(fault, "The service has stopped because of an internal error.");
            onFault();
            throw;
        }
    }

    private async Task SuperviseAsync(CancellationToken stopping)
    {
        using var stopped = new CancellationTokenSource();
        var notifier = new Notifier(clock, _statusChanges, log);
        var notifying = Task.Run(() => notifier.RunAsync(stopped.Token), CancellationToken.None);
        try
        {
            await WatchAsync(
                new HealthReporter(
                    files,
                    first.State.Status,
                    new EventTracker(files, first.State.Events),
                    notifier,
                    log
                ),
                stopping
            );

            // A delivery or a command under way takes moments to end. A delivery that hangs is left, as safely as by a
            // kill.
            notifier.Complete();
            await Task.WhenAny(
                Task.WhenAll(_queues.DrainAsync(), notifying),
                Task.Delay(LongestStop, clock, CancellationToken.None)
            );
        }
        finally
        {
            await stopped.CancelAsync();
            await notifying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task WatchAsync(HealthReporter reporter, CancellationToken stopping)
    {
        var monitor = new ConfigMonitor(first, files, clock, _statusChanges, log);
        var requests = new ReleaseRequests(files, clock, first.State.Requests);
        var watchers = Begin(first);
        try
        {
            using var timer = new PeriodicTimer(PollInterval, clock);
            do
            {
                requests.Serve(watchers.ReleaseAsync);
                if (monitor.Poll() is { } changed)
                {
                    watchers.Dispose();
                    watchers = Begin(changed);
                }

                if (_statusChanges.Take() || _uptime.Now >= _nextHeartbeat)
                {
                    Report(reporter, watchers, monitor, isRunning: true);
                }
            } while (await timer.WaitForNextTickAsync(stopping));
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            Report(reporter, watchers, monitor, isRunning: false);
        }
        finally
        {
            watchers.Dispose();
        }
    }

    private WatcherSet Begin(LoadedConfig current)
    {
        level.MinimumLevel = current.Config.Log.Level;
        log.Information("ToolchainBridge {Version} runs with {Config}.", ProgramBuild.Version, current.ConfigFile);
        log.Findings(current.Findings);
        foreach (var folder in current.Watched)
        {
            var destinations = folder.Destinations.Select(destination =>
                $"{destination.Adapters} to {destination.Folder}"
            );
            log.Information("Watching {Folder}: {Destinations}.", folder.Folder, string.Join("; ", destinations));
        }

        _statusChanges.Note();
        return new WatcherSet(current, files, clock, history, _queues, _statusChanges, log);
    }

    private void Report(HealthReporter reporter, WatcherSet watchers, ConfigMonitor monitor, bool isRunning)
    {
        _nextHeartbeat = _uptime.Now + ServiceStatus.Heartbeat;
        var errors = monitor.Errors.Concat(
            monitor.Running.Findings.Where(finding => finding.Severity == Severity.Error)
        );
        var status = new ServiceStatus(
            Version: 1,
            ProgramBuild.Version,
            clock.GetUtcNow(),
            [.. errors.Select(error => error.ToString())],
            watchers.Status()
        )
        {
            Config = first.ConfigFile,
        };
        if (!reporter.Report(status, monitor.Running.Notify, monitor.Running.MetricsFile, isRunning))
        {
            _statusChanges.Note();
        }
    }
}
