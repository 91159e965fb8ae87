using System.IO.Abstractions;
using System.Text.RegularExpressions;
using Serilog;

namespace ToolchainBridge.Storage;

/// <summary>
/// Stores files by key within a size limit, and deletes the least recently used to make room. Any file, or the folder
/// itself, may be deleted at any time, so a failure is only a warning. Nothing is flushed, so a reader must check each
/// entry.
/// </summary>
internal sealed partial class CacheFolder(
    IFileSystem files,
    string folder,
    long mostBytes,
    TimeProvider clock,
    ILogger log
)
{
    /// <summary>A small file takes a whole block of the disk.</summary>
    public const int Block = 4096;

    private readonly Lock _lock = new();
    private long? _usedBytes;
    private bool _hasWarned;

    /// <param name="key">A SHA-256 in hex.</param>
    /// <returns>Null when there is no such entry, or it cannot be read.</returns>
    public byte[]? Read(string key)
    {
        byte[]? content = null;
        Attempt(() =>
        {
            // A pipe or a device, which could hang the read, has no length.
            var file = files.FileInfo.New(Path.Join(folder, key));
            if (file is { Exists: true, Length: > 0 and <= int.MaxValue } && file.Length <= mostBytes && !file.IsLink())
            {
                content = files.File.ReadAllBytes(file.FullName);
                MarkUsed(file.FullName);
            }
        });
        return content;
    }

    public void Write(string key, byte[] content)
    {
        var size = OnDisk(content.Length);
        if (size > mostBytes)
        {
            return;
        }

        Attempt(() =>
        {
            MakeRoom(size);
            _usedBytes += size;
            var path = Path.Join(folder, key);
            files.Directory.CreateDirectory(folder);

            // What is there may be a link, which must not be written through.
            files.File.Delete(path);
            files.File.WriteAllBytes(path, content);
            MarkUsed(path);
            _hasWarned = false;
        });
    }

    /// <summary>Brings the folder within its size, which may be less than it was.</summary>
    public void Trim() => Attempt(() => MakeRoom(0));

    private static long OnDisk(long length) => Math.Max(1, (length + Block - 1) / Block) * Block;

    private void MarkUsed(string path) => files.File.SetLastWriteTimeUtc(path, clock.GetUtcNow().UtcDateTime);

    private void MakeRoom(long size)
    {
        if (_usedBytes + size <= mostBytes)
        {
            return;
        }

        var directory = files.DirectoryInfo.New(folder);
        List<IFileInfo> entries = directory.Exists
            ? [.. directory.EnumerateFiles().Where(file => Key().IsMatch(file.Name))]
            : [];
        var used = entries.Sum(file => OnDisk(file.Length));

        // An extra tenth of the limit is freed, so that a full folder is not listed again for each entry.
        var goal = used + size <= mostBytes ? used : Math.Max(0, mostBytes - size - (mostBytes / 10));
        foreach (var file in entries.OrderBy(file => file.LastWriteTimeUtc).TakeWhile(_ => used > goal))
        {
            used -= OnDisk(file.Length);
            file.Delete();
        }

        _usedBytes = used;
    }

    private void Attempt(Action step)
    {
        lock (_lock)
        {
            try
            {
                step();
            }
            catch (Exception failure) when (failure.IsFileFailure())
            {
                if (!_hasWarned)
                {
                    log.Warning("The cache cannot be used, so runs take longer: {Cause}", failure.Message);
                }

                _hasWarned = true;
            }
        }
    }

    [GeneratedRegex(@"^[0-9a-f]{64}\z")]
    private static partial Regex Key();
}
