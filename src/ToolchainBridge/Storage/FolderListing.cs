using System.IO.Abstractions;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Storage;

/// <summary>
/// The files in and below a folder, found without opening any. Paths are relative, with <c>/</c> between folders.
/// </summary>
internal sealed class FolderListing
{
    private const int MostEntries = 50_000;

    private readonly IFileSystem _files;
    private readonly string _folder;
    private readonly Func<string, bool> _isIgnored;
    private readonly ListingLimits _limits;
    private int _entries;

    /// <param name="isIgnored">Is given each relative path, a folder's with a final <c>/</c>.</param>
    public FolderListing(IFileSystem files, string folder, Func<string, bool> isIgnored, ListingLimits limits)
    {
        _files = files;
        _folder = folder;
        _isIgnored = isIgnored;
        _limits = limits;
        Walk(files.DirectoryInfo.New(folder), "");
    }

    /// <summary>Each file; for a link, the file that it leads to.</summary>
    public SortedList<string, IFileInfo> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>The links that were not followed.</summary>
    public SortedSet<string> Links { get; } = new(StringComparer.Ordinal);

    private void Walk(IDirectoryInfo folder, string prefix)
    {
        foreach (var entry in folder.EnumerateFileSystemInfos())
        {
            if (++_entries > MostEntries)
            {
                throw new InputException(
                    new Finding(Severity.Error, "input.too-many-files", $"'{_folder}' holds over {MostEntries} files.")
                    {
                        Remedy = "Give a folder of one design's exports, or list the rest under \"inputs.ignore\".",
                    }
                );
            }

            var path = prefix + entry.Name;
            if (_isIgnored(entry is IDirectoryInfo ? path + "/" : path) || _limits.IsOwn(entry.FullName))
            {
                continue;
            }

            if (entry.IsLink())
            {
                Follow(entry, path);
            }
            else if (entry is IDirectoryInfo below)
            {
                Walk(below, path + "/");
            }
            else
            {
                Files[path] = (IFileInfo)entry;
            }
        }
    }

    // A link to a folder is never followed: it could lead round in a circle.
    private void Follow(IFileSystemInfo link, string path)
    {
        var target = _files.FileInfo.New(_files.Real(link.FullName));
        if (
            target.Exists
            && !target.IsLink()
            && (!_limits.ConfinesLinks || Paths.IsWithin(target.FullName, _files.Real(_folder)))
        )
        {
            Files[path] = target;
        }
        else
        {
            Links.Add(path);
        }
    }
}
