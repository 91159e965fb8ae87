using System.IO.Abstractions;
using Serilog;

namespace ToolchainBridge.Watching;

/// <summary>
/// The system's events for one watched folder. They only hasten a scan, so any failure here costs nothing but time.
/// </summary>
/// <param name="changed">Is given the full path of what changed.</param>
/// <param name="lost">Is called when events may have been lost.</param>
internal sealed class FolderEvents(IFileSystem files, ILogger log, string folder, Action<string> changed, Action lost)
    : IDisposable
{
    // The most that Windows allows over a network.
    private const int BufferBytes = 64 << 10;

    private readonly Lock _lock = new();
    private IFileSystemWatcher? _watcher;
    private volatile bool _isSuspect = true;
    private bool _isDisposed;
    private bool _hasWarned;

    /// <summary>
    /// A watcher can stay dead after an error, a reconnected share or a replaced folder, without saying so.
    /// </summary>
    public void Suspect() => _isSuspect = true;

    /// <summary>Starts a new watcher if there is doubt of the one there is.</summary>
    public void Renew()
    {
        if (!_isSuspect)
        {
            return;
        }

        _isSuspect = false;
        var fresh = Start();
        IFileSystemWatcher? unused;
        lock (_lock)
        {
            unused = _isDisposed ? fresh : _watcher;
            _watcher = _isDisposed ? null : fresh;
        }

        unused?.Dispose();
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _watcher?.Dispose();
        }
    }

    private IFileSystemWatcher? Start()
    {
        IFileSystemWatcher? watcher = null;
        try
        {
            watcher = files.FileSystemWatcher.New(folder);
            watcher.IncludeSubdirectories = true;
            watcher.InternalBufferSize = BufferBytes;
            watcher.NotifyFilter =
                NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size;
            watcher.Changed += (_, change) => changed(change.FullPath);
            watcher.Created += (_, change) => changed(change.FullPath);
            watcher.Deleted += (_, change) => changed(change.FullPath);
            watcher.Renamed += (_, change) => Array.ForEach([change.OldFullPath, change.FullPath], changed);
            watcher.Error += (_, error) => Fail(error.GetException());
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception failure)
        {
            watcher?.Dispose();
            Fail(failure);
            return null;
        }
    }

    private void Fail(Exception failure)
    {
        Suspect();
        if (failure is InternalBufferOverflowException)
        {
            lost();
        }
        else if (!_hasWarned)
        {
            _hasWarned = true;
            log.Warning("Changes in {Folder} may be seen only by the periodic scan: {Cause}", folder, failure.Message);
        }
    }
}
