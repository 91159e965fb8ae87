using Microsoft.Extensions.Hosting;
using Serilog.Core;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Service;

/// <summary>Runs a session, replaces it when the config changes, and keeps the status file up to date.</summary>
internal sealed class Supervisor(Station station, Site site, LoggingLevelSwitch level) : BackgroundService
{
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(5);

    private readonly ConfigMonitor _config = new(station, site);
    private TimeSpan _nextHeartbeat;
    private bool _canWriteStatus = true;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var session = Begin(site);
        try
        {
            using var timer = new PeriodicTimer(Pace, station.Clock);
            do
            {
                if (_config.Poll() is { } changed)
                {
                    session.Dispose();
                    session = Begin(changed);
                }

                if (station.TakeChange() || station.Now >= _nextHeartbeat)
                {
                    WriteStatus(session);
                }
            } while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            WriteStatus(session);
        }
        finally
        {
            session.Dispose();
        }

        // A delivery under way takes moments to end. One that hangs is left, as safely as by a kill.
        var deliveries = Task.WhenAll(station.Lanes.Select(lane => lane.RunAsync(() => { }, CancellationToken.None)));
        await Task.WhenAny(deliveries, Task.Delay(LongestStop, station.Clock, CancellationToken.None));
        station.Log.Information("Stopped.");
    }

    private Session Begin(Site current)
    {
        level.MinimumLevel = current.Config.Log.Level;
        station.Log.Information("ToolchainBridge {Version} runs with {Config}.", ProgramBuild.Version, current.ConfigFile);
        station.Log.Findings(current.Findings);
        foreach (var folder in current.Watched)
        {
            var destinations = folder.Destinations.Select(destination => $"{destination.Adapters} to {destination.Folder}");
            station.Log.Information("Watching {Folder}: {Destinations}.", folder.Folder, string.Join("; ", destinations));
        }

        station.NoteChange();
        return new Session(station, current);
    }

    private void WriteStatus(Session session)
    {
        _nextHeartbeat = station.Now + ServiceStatus.Heartbeat;
        var errors = _config.Errors.Concat(session.Site.Findings.Where(finding => finding.Severity == Severity.Error));
        var status = new ServiceStatus(
            Version: 1,
            ProgramBuild.Version,
            station.Clock.GetUtcNow(),
            [.. errors.Select(error => error.ToString())],
            session.Status()
        );
        try
        {
            StoredJson.Replace(station.Files, site.State.Status, status);
            _canWriteStatus = true;
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            if (_canWriteStatus)
            {
                station.Log.Warning("The status cannot be written: {Cause}", failure.Message);
            }

            _canWriteStatus = false;
            station.NoteChange();
        }
    }
}
