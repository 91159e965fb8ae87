using System.Collections.Concurrent;
using System.IO.Abstractions;
using Serilog;
using ToolchainBridge.Delivery;
using ToolchainBridge.Formats;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Watching;

/// <summary>
/// Keeps track of the designs in one watched folder. It relies on periodic scans, and events only make it look sooner.
/// </summary>
internal sealed class FolderWatcher : IDisposable
{
    private static readonly TimeSpan LongestScan = TimeSpan.FromMinutes(2);

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<string, WatchedDesign> _designs = new(StringComparer.Ordinal);
    private readonly IFileSystem _files;
    private readonly Uptime _uptime;
    private readonly ILogger _log;
    private readonly StatusChanges _statusChanges;
    private readonly TimeSpan _scanInterval;
    private readonly Func<string, Action, WatchedDesign> _newDesign;
    private readonly WatchedFolder _folder;
    private readonly List<string> _known;
    private readonly FolderEvents _events;
    private readonly WakeableTimer _timer;
    private volatile bool _hasListed;
    private bool _isDisposed;
    private long _nextScanTicks;
    private long _lastLookTicks;
    private volatile string? _error;
    private volatile StrayEntries _strays = new();

    /// <param name="known">
    /// The names of the designs that it has held. Any that went while the service was stopped is withdrawn.
    /// </param>
    /// <param name="newDesign">Is given a design's folder, and a way to wake this watcher.</param>
    public FolderWatcher(
        WatchedFolder folder,
        IEnumerable<string> known,
        TimeSpan scanInterval,
        IFileSystem files,
        TimeProvider clock,
        Uptime uptime,
        StatusChanges statusChanges,
        ILogger log,
        Func<string, Action, WatchedDesign> newDesign
    )
    {
        _folder = folder;
        _scanInterval = scanInterval;
        _files = files;
        _uptime = uptime;
        _statusChanges = statusChanges;
        _log = log;
        _newDesign = newDesign;
        _lastLookTicks = uptime.Now.Ticks;
        _known = [.. known];
        _events = new FolderEvents(files, log, folder.Folder, OnEvent, ScanSoon);
        _timer = new WakeableTimer(clock, Step);
        _timer.Wake();
    }

    private TimeSpan Now => _uptime.Now;

    public FolderStatus Status()
    {
        var isStalled = Now - TimeSpan.FromTicks(Volatile.Read(ref _lastLookTicks)) > _scanInterval + LongestScan;
        // One that has gone is shown only once it is known to have left results behind.
        var designs = _designs
            .Values.Select(design => (design.IsPresent, Status: design.Status()))
            .Where(design =>
                design.IsPresent
                || design.Status.Destinations.Any(to => to.Revision is not null || to.State == WorkState.Withdrawn)
            )
            .OrderBy(design => design.Status.Name, StringComparer.Ordinal)
            .ToList();
        var emptied =
            designs.Count > 0 && designs.TrueForAll(design => !design.IsPresent && !design.Status.IsBusy)
                ? "Every design has gone from this folder. If it is a share, check that it is mounted."
                : null;
        var message = isStalled ? "The folder does not answer." : _error ?? _strays.Problem ?? emptied;
        return new FolderStatus(_folder.Folder, designs.ConvertAll(design => design.Status), message)
        {
            Notice = _strays.Notice,
            IsReadable = IsReadable(isStalled),
        };
    }

    public IEnumerable<Deliverer> Deliverers() => _designs.Values.SelectMany(design => design.Deliverers);

    public void Dispose()
    {
        _timer.Dispose();
        _events.Dispose();
        lock (_lock)
        {
            _isDisposed = true;
            _designs.Values.ToList().ForEach(design => design.Dispose());
        }
    }

    /// <summary>Returns null until the folder has been listed, or has failed to be.</summary>
    private bool? IsReadable(bool isStalled)
    {
        if (isStalled || _error is not null)
        {
            return false;
        }

        return _hasListed ? true : null;
    }

    private TimeSpan Step()
    {
        var isScan = Now.Ticks >= Volatile.Read(ref _nextScanTicks);
        if (isScan)
        {
            Volatile.Write(ref _nextScanTicks, (Now + _scanInterval).Ticks);
        }

        try
        {
            ListDesigns(isScan);
            var stamps = new FileStamps(_files, _folder.Limits);
            foreach (var design in _designs.Values.Where(design => isScan || design.NextLook <= Now))
            {
                if (design.Look(stamps))
                {
                    // No event told of this change.
                    _events.Suspect();
                }
            }

            SetError(null);
            _hasListed = true;
        }
        catch (Exception failure)
        {
            // The designs stay as they are: a share that is down has not deleted them, and their deliveries go on.
            _events.Suspect();
            SetError(failure is DirectoryNotFoundException ? "The folder is not there." : failure.Message);
        }

        Volatile.Write(ref _lastLookTicks, Now.Ticks);
        var nextScan = TimeSpan.FromTicks(Volatile.Read(ref _nextScanTicks));
        var nextStep = _error is null
            ? _designs.Values.Select(design => design.NextLook).Append(nextScan).Min()
            : nextScan;
        return nextStep - Now;
    }

    private void ListDesigns(bool isScan)
    {
        var root = _files.DirectoryInfo.New(_folder.Folder);
        if (isScan && root.Exists)
        {
            _events.Renew();
        }

        var entries = root.GetFileSystemInfos().Where(entry => !_folder.Limits.IsOwn(entry.FullName)).ToList();
        Note(StrayEntries.Among(entries));
        var present = entries
            .OfType<IDirectoryInfo>()
            .Where(entry => !DesignReader.IsIgnored(entry.Name + "/") && !entry.IsLink())
            .Select(entry => entry.Name)
            .ToHashSet();
        lock (_lock)
        {
            if (!_isDisposed)
            {
                Update(present);
            }
        }
    }

    private void Update(HashSet<string> present)
    {
        foreach (var name in present.Concat(_known).Where(name => !_designs.ContainsKey(name)))
        {
            _designs[name] = _newDesign(Path.Join(_folder.Folder, name), _timer.Wake);
        }

        _known.Clear();
        foreach (var (name, design) in _designs)
        {
            if (design.IsPresent && !present.Contains(name))
            {
                _log.ForDesign(name)
                    .Warning("The design has gone. Its results are withdrawn, but their files are kept.");
            }
            else if (design.IsForgotten && !present.Contains(name))
            {
                _designs.Remove(name, out _);
                design.Dispose();
                continue;
            }

            design.SetPresent(present.Contains(name));
        }
    }

    private void Note(StrayEntries strays)
    {
        if (strays.Problem is { } problem && problem != _strays.Problem)
        {
            _log.Warning("{Folder}: {Note}", _folder.Folder, problem);
        }

        if (strays != _strays)
        {
            _strays = strays;
            _statusChanges.Note();
        }
    }

    private void OnEvent(string path)
    {
        if (_folder.Limits.OwnFolders.Any(own => Paths.IsWithin(path, own)))
        {
            return;
        }

        var parts = Path.GetRelativePath(_folder.Folder, path).Replace(Path.DirectorySeparatorChar, '/').Split('/', 2);
        if (parts is [var name, var inside] && _designs.TryGetValue(name, out var design))
        {
            design.Touch(inside);
        }
        else if (!DesignReader.IsIgnored(parts[0] + "/"))
        {
            // The design's folder itself may have been replaced by another.
            _designs.GetValueOrDefault(parts[0])?.LookSoon();
            _timer.Wake();
        }
    }

    private void ScanSoon()
    {
        Volatile.Write(ref _nextScanTicks, 0);
        _timer.Wake();
    }

    private void SetError(string? error)
    {
        if (error == _error)
        {
            return;
        }

        _error = error;
        _statusChanges.Note();
        if (error is null)
        {
            _log.Information("{Folder} can be read again.", _folder.Folder);
        }
        else
        {
            _log.Warning("{Folder} cannot be read, and is tried again at each scan: {Cause}", _folder.Folder, error);
        }
    }
}
