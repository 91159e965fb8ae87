using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Service;

/// <summary>What the service keeps for itself, and the lock that makes it one instance's.</summary>
/// <param name="Folder">Its full path.</param>
internal sealed record StateFolder(string Folder)
{
    private const int LockAttempts = 10;

    public string History => Path.Join(Folder, "history.db");

    public string Status => Path.Join(Folder, "service-status.json");

    public string Receipts => Path.Join(Folder, "receipts");

    /// <summary>The results that were delivered or wait for release, for each design and destination.</summary>
    public string Revisions => Path.Join(Folder, "revisions");

    /// <summary>A note of each destination that has been written to.</summary>
    public string Destinations => Path.Join(Folder, "destinations");

    /// <summary>Where <c>tbridge release</c> and the service leave requests and answers.</summary>
    public string Requests => Path.Join(Folder, "requests");

    /// <summary>What the last events said.</summary>
    public string Events => Path.Join(Folder, "events.json");

    public string Cache => Path.Join(Folder, "cache");

    public string Logs => Path.Join(Folder, "logs");

    public IReadOnlyList<string> Subfolders => [Receipts, Revisions, Destinations, Requests, Cache];

    private string LockFile => Path.Join(Folder, "service.lock");

    /// <summary>Holds the folder until the result is disposed or the process ends, however it ends.</summary>
    /// <exception cref="InputException">Another instance has it.</exception>
    public async Task<IDisposable> LockAsync(IFileSystem files, TimeProvider clock, CancellationToken cancellation)
    {
        files.Directory.CreateDirectory(Folder);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return UnixFiles.OpenLocked(LockFile, isExclusive: true);
            }
            catch (IOException) when (attempt < LockAttempts)
            {
                // `tbridge status` holds the file for a moment as it looks.
                await Task.Delay(TimeSpan.FromMilliseconds(100), clock, cancellation);
            }
            catch (IOException) when (IsLocked())
            {
                throw new InputException(
                    new Finding(
                        Severity.Error,
                        "service.already-running",
                        $"Another instance of the service is using '{Folder}'."
                    )
                    {
                        Remedy = "Stop it, or give this one a \"stateFolder\" and destinations of its own.",
                    }
                );
            }
        }
    }

    public bool IsLocked()
    {
        try
        {
            UnixFiles.OpenLocked(LockFile, isExclusive: false).Dispose();
            return false;
        }
        catch (IOException failure)
        {
            return failure is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }
}
