using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Service;

/// <summary>Notices edits to the config and to the templates, profiles and plugins behind it. A bad edit changes nothing.</summary>
internal sealed class ConfigMonitor
{
    // A refused config may name a file that is yet to come, which no stamp covers.
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(10);

    private readonly Station _station;
    private readonly Site _first;
    private Site _running;
    private string _lastSeen;
    private string _lastTried;
    private TimeSpan _retryAt;

    public ConfigMonitor(Station station, Site site)
    {
        (_station, _first, _running) = (station, site, site);
        _lastSeen = _lastTried = Stamp(site.ConfigStamp);
    }

    /// <summary>Why the config on disk is not the one in use.</summary>
    public IReadOnlyList<Finding> Errors { get; private set; } = [];

    /// <summary>Gives the new site once a change has held still from one call to the next and is valid; otherwise null.</summary>
    public Site? Poll()
    {
        var (before, stamp) = (_lastSeen, _lastSeen = Stamp(Stamps.OfFile(_station.Files, _running.ConfigFile)));
        if (stamp != before || (stamp == _lastTried && (Errors.Count == 0 || _station.Now < _retryAt)))
        {
            return null;
        }

        (_lastTried, _retryAt) = (stamp, _station.Now + RetryInterval);
        try
        {
            _running = Load();
            _lastSeen = _lastTried = Stamp(_running.ConfigStamp);
            Errors = [];
            return _running;
        }
        catch (Exception failure)
        {
            Refuse(failure is InputException bad ? bad.Findings : [new Finding(Severity.Error, "file.unavailable", failure.Message)]);
            return null;
        }
    }

    private Site Load()
    {
        var site = SiteLoader.Load(_station.Files, _running.ConfigFile);
        if ((site.State, site.LogFolder, site.Config.Log.KeepFiles) != (_first.State, _first.LogFolder, _first.Config.Log.KeepFiles))
        {
            throw new InputException(
                new Finding(
                    Severity.Error,
                    "config.needs-restart",
                    "\"stateFolder\", \"log.folder\" and \"log.keepFiles\" change only at a start."
                )
                {
                    File = site.ConfigFile,
                    Remedy = "Restart the service.",
                }
            );
        }

        return site;
    }

    private void Refuse(IReadOnlyList<Finding> errors)
    {
        if (!errors.SequenceEqual(Errors))
        {
            Errors = errors;
            _station.Log.Error("The changed config is not used; the service goes on with the one that it has.");
            _station.Log.Findings(errors);
            _station.NoteChange();
        }
    }

    private string Stamp(string ofConfig) =>
        string.Join(
            '\n',
            [
                ofConfig,
                .. _running.SourceFiles.Select(path => Stamps.OfFile(_station.Files, path)),
                .. _running.SourceFolders.Select(new Stamps(_station.Files, Fence.None).OfLibrary),
            ]
        );
}
