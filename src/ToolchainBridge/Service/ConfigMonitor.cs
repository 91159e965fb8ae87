using System.IO.Abstractions;
using Serilog;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>
/// Notices edits to the config and to the templates, profiles and plugins behind it. A bad edit changes nothing.
/// </summary>
internal sealed class ConfigMonitor
{
    // A refused config may name a file that is yet to come, which no stamp covers.
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(10);

    private readonly IFileSystem _files;
    private readonly Uptime _uptime;
    private readonly StatusChanges _statusChanges;
    private readonly ILogger _log;
    private readonly LoadedConfig _first;
    private string _lastSeen;
    private string _lastTried;
    private TimeSpan _retryAt;

    public ConfigMonitor(
        LoadedConfig loaded,
        IFileSystem files,
        TimeProvider clock,
        StatusChanges statusChanges,
        ILogger log
    )
    {
        _files = files;
        _uptime = new Uptime(clock);
        _statusChanges = statusChanges;
        _log = log;
        _first = Running = loaded;
        _lastSeen = _lastTried = Stamp(loaded.ConfigStamp);
    }

    public LoadedConfig Running { get; private set; }

    /// <summary>Why the config on disk is not the one in use.</summary>
    public IReadOnlyList<Finding> Errors { get; private set; } = [];

    /// <summary>
    /// Gives the new config once a change has held still from one call to the next and is valid; otherwise null.
    /// </summary>
    public LoadedConfig? Poll()
    {
        var stamp = Stamp(FileStamps.OfFile(_files, Running.ConfigFile));
        var isStillChanging = stamp != _lastSeen;
        _lastSeen = stamp;

        var isRetryDue = Errors.Count > 0 && _uptime.Now >= _retryAt;
        if (isStillChanging || (stamp == _lastTried && !isRetryDue))
        {
            return null;
        }

        _lastTried = stamp;
        _retryAt = _uptime.Now + RetryInterval;
        try
        {
            Running = Load();
            _lastSeen = _lastTried = Stamp(Running.ConfigStamp);
            Errors = [];
            return Running;
        }
        catch (Exception failure)
        {
            Refuse(
                failure is InputException bad
                    ? bad.Findings
                    : [new Finding(Severity.Error, "file.unavailable", failure.Message)]
            );
            return null;
        }
    }

    private LoadedConfig Load()
    {
        var loaded = ConfigLoader.Load(_files, Running.ConfigFile);
        if (
            (loaded.State, loaded.LogFolder, loaded.Config.Log.KeepFiles)
            != (_first.State, _first.LogFolder, _first.Config.Log.KeepFiles)
        )
        {
            throw new InputException(
                new Finding(
                    Severity.Error,
                    "config.needs-restart",
                    "\"stateFolder\", \"log.folder\" and \"log.keepFiles\" cannot change "
                        + "while the service is running."
                )
                {
                    File = loaded.ConfigFile,
                    Remedy = "Restart the service.",
                }
            );
        }

        return loaded;
    }

    private void Refuse(IReadOnlyList<Finding> errors)
    {
        if (!errors.SequenceEqual(Errors))
        {
            Errors = errors;
            _log.Error("The changed config is not used. The service continues with the previous one.");
            _log.Findings(errors);
            _statusChanges.Note();
        }
    }

    private string Stamp(string ofConfig) =>
        string.Join(
            '\n',
            [
                ofConfig,
                .. Running.SourceFiles.Select(path => FileStamps.OfFile(_files, path)),
                .. Running.SourceFolders.Select(new FileStamps(_files, ListingLimits.None).OfLibrary),
            ]
        );
}
