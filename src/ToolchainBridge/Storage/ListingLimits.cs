namespace ToolchainBridge.Storage;

/// <summary>What a listing must keep out of.</summary>
/// <param name="ConfinesLinks">Whether a link to a file outside the listed folder is left out. The service reads with
/// its own rights.</param>
/// <param name="OwnFolders">The full paths of folders that the program writes to.</param>
internal sealed record ListingLimits(bool ConfinesLinks, IReadOnlyList<string> OwnFolders)
{
    public static ListingLimits None { get; } = new(ConfinesLinks: false, []);

    public bool IsOwn(string path) => OwnFolders.Contains(path, Paths.Comparer);
}
