using System.IO.Abstractions;

namespace ToolchainBridge.Storage;

/// <summary>Tells where a path really leads.</summary>
internal static class Paths
{
    // As many as Linux follows before it calls them a loop.
    private const int MostLinks = 40;

    public static StringComparer Comparer { get; } =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>
    /// The full path of one that a user wrote, on either system, relative to <paramref name="folder"/>.
    /// </summary>
    public static string Full(string path, string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Replace('\\', Path.DirectorySeparatorChar), folder));

    /// <summary>Whether a full path is the folder itself or lies below it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(
            folder,
            OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
        )
        && (
            path.Length == folder.Length
            || path[folder.Length] == Path.DirectorySeparatorChar
            || Path.EndsInDirectorySeparator(folder)
        );

    /// <summary>
    /// Whether it is a symbolic link or junction. Cloud and deduplicated files are reparse points too, but have no
    /// target.
    /// </summary>
    public static bool IsLink(this IFileSystemInfo entry) =>
        entry.Attributes != (FileAttributes)(-1)
        && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
        && entry.LinkTarget is not null;

    /// <summary>
    /// A full path with every link in it followed. What does not exist yet, or leads round in a loop, is kept as it is.
    /// </summary>
    public static string Real(this IFileSystem files, string path)
    {
        var links = 0;
        return Follow(path);

        string Follow(string rest)
        {
            if (Path.GetDirectoryName(rest) is not { } above)
            {
                return rest;
            }

            var parent = Follow(above);
            var here = Path.Join(parent, Path.GetFileName(rest));
            var entry = files.FileInfo.New(here);
            if (!entry.IsLink())
            {
                return here;
            }

            return ++links > MostLinks
                ? here
                : Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(entry.LinkTarget!, parent)));
        }
    }

    /// <summary>
    /// Whether an exception is the file system's way to say no: missing, locked, full, read-only or unreachable.
    /// </summary>
    public static bool IsFileFailure(this Exception failure) => failure is IOException or UnauthorizedAccessException;
}
