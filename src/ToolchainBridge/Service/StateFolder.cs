using System.IO.Abstractions;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Service;

/// <summary>What the service keeps for itself, and the lock that makes it one instance's.</summary>
/// <param name="Folder">Its full path.</param>
internal sealed record StateFolder(string Folder)
{
    private const int LockAttempts = 10;

    public string History => Path.Join(Folder, "history.db");

    public string Status => Path.Join(Folder, "service-status.json");

    public string Receipts => Path.Join(Folder, "receipts");

    public string Logs => Path.Join(Folder, "logs");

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
                return files.FileStream.New(LockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (attempt < LockAttempts)
            {
                // `tbridge status` holds the file for a moment as it looks.
                await Task.Delay(TimeSpan.FromMilliseconds(100), clock, cancellation);
            }
            catch (IOException) when (IsLocked(files))
            {
                throw new InputException(
                    new Finding(Severity.Error, "service.already-running", $"Another instance is using '{Folder}'.")
                    {
                        Remedy = "Stop it, or give this one a \"stateFolder\" and destinations of its own.",
                    }
                );
            }
        }
    }

    public bool IsLocked(IFileSystem files)
    {
        try
        {
            files.FileStream.New(LockFile, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException failure)
        {
            return failure is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }
}
