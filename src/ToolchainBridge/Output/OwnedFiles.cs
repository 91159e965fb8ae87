using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Output;

/// <summary>
/// The list, kept in a folder of results, of the files there that are ours. Nothing else is ever deleted. A file is
/// listed before it is written and until it is gone, so a kill leaves none unaccounted for.
/// </summary>
internal sealed record OwnedFiles
{
    public const string FileName = ".tbridge-files.json";

    public int Version { get; init; } = 1;

    /// <summary>The files at fixed paths.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The revision folders, the one delivered longest ago first.</summary>
    public IReadOnlyList<OwnedRevision> Revisions { get; init; } = [];

    /// <summary>
    /// Reads a folder's list of owned files. If the list is missing or damaged, no file there counts as ours.
    /// </summary>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public static OwnedFiles Read(IFileSystem files, string folder) =>
        StoredJson.Read<OwnedFiles>(files, Path.Join(folder, FileName)) ?? new();

    /// <summary>Those of a design's files that are results of ours, and so must not be read as exports.</summary>
    public static HashSet<string> WrittenAmong(IFileSystem files, string folder, IEnumerable<string> paths)
    {
        HashSet<string> written = [];
        foreach (var subfolder in paths.SelectMany(Prefixes).Distinct())
        {
            var owned = Read(files, Path.Join(folder, subfolder));
            var names = owned.Files.Concat(owned.Revisions.SelectMany(revision => revision.Paths()));
            written.UnionWith(names.Select(name => subfolder + name));
        }

        return written;
    }

    /// <summary>Returns "", "a/" and "a/b/" for "a/b/c".</summary>
    private static IEnumerable<string> Prefixes(string path) =>
        Enumerable
            .Range(0, path.Length)
            .Where(index => index == 0 || path[index - 1] == '/')
            .Select(index => path[..index]);
}
