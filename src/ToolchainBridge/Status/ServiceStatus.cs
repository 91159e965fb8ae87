namespace ToolchainBridge.Status;

/// <summary>What the service last wrote of itself in its state folder.</summary>
/// <param name="Program">The program's version.</param>
/// <param name="ConfigErrors">
/// Why the config on disk is not the one in use, or why something that it names does not work.
/// </param>
internal sealed record ServiceStatus(
    int Version,
    string Program,
    DateTimeOffset Updated,
    IReadOnlyList<string> ConfigErrors,
    IReadOnlyList<FolderStatus> Watch
)
{
    /// <summary>The longest that a running service leaves the file unwritten.</summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromMinutes(1);

    /// <summary>The full path of the config that the service runs with. Release 0.1.0 did not record it.</summary>
    public string? Config { get; init; }

    /// <summary>All that needs someone's attention, a line each.</summary>
    public IEnumerable<string> Problems() =>
        [.. ConfigErrors, .. Lines(folder => folder.Message, design => design.Problems())];

    /// <summary>All that is worth knowing although nothing is wrong, a line each.</summary>
    public IEnumerable<string> Notices() => Lines(folder => folder.Notice, design => design.AllNotices());

    private IEnumerable<string> Lines(
        Func<FolderStatus, string?> ofFolder,
        Func<DesignStatus, IEnumerable<string>> ofDesign
    ) =>
        [
            .. Watch
                .Where(folder => ofFolder(folder) is not null)
                .Select(folder => $"{folder.Folder}: {ofFolder(folder)}"),
            .. Watch.SelectMany(folder => folder.Designs).SelectMany(ofDesign),
        ];
}
