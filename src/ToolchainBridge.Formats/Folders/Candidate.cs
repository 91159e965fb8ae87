using ToolchainBridge.Designs;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Folders;

/// <summary>A file that is meant as an export, not read yet.</summary>
/// <param name="Container">The path of the file on disk: its own, or that of the archive that holds it.</param>
internal sealed record Candidate(DesignFile File, IExportFormat Format, string Container)
{
    public IReadOnlyList<DesignFile> Companions { get; init; } = [];

    public string Path => File.Path;

    /// <summary>The folder that holds all of the export, ending in a slash; empty for the design's own.</summary>
    public string Folder =>
        string.Concat(Path.Split('/').SkipLast(Math.Max(1, Format.FolderDepth)).Select(name => name + "/"));

    /// <summary>What users call it: its file, or the top of its tree of folders.</summary>
    public string Name => Format.FolderDepth > 0 && Folder.Length > 0 ? Folder[..^1] : Path;

    public bool IsInArchive => Container != Path;

    public bool IsInSubfolder => Container.Count('/') > (IsInArchive ? 0 : Format.FolderDepth);

    /// <summary>The files on disk that it is read from.</summary>
    public IEnumerable<string> UsedFiles =>
        IsInArchive ? [Container] : Companions.Select(file => file.Path).Append(Path);

    /// <summary>The exports among the files of one folder or archive, each with its companions.</summary>
    /// <param name="archive">The archive on disk that holds the files; null when they lie in a folder.</param>
    public static List<Candidate> Among(IEnumerable<DesignFile> files, string? archive, FormatCatalog formats)
    {
        var claims = files
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .Select(file => (File: file, Claim: formats.Claim(file)))
            .ToList();
        var companions = claims
            .Where(entry => entry.Claim.Match == ExportMatch.Companion)
            .ToLookup(entry => entry.Claim.Format, entry => entry.File);
        return
        [
            .. from entry in claims
            where entry.Claim.Match is ExportMatch.ByName or ExportMatch.ByContent
            let export = new Candidate(entry.File, entry.Claim.Format, archive ?? entry.File.Path)
            let folder = export.Folder
            select export with
            {
                Companions =
                [
                    .. companions[export.Format].Where(file => file.Path.StartsWith(folder, StringComparison.Ordinal)),
                ],
            },
        ];
    }

    /// <summary>
    /// Whether a setting names it: by its file, by the top of its folders, or for a tree of folders by its archive.
    /// </summary>
    public bool IsCalled(string name, StringComparison comparison) =>
        new[] { Path, Name, Format.FolderDepth > 0 ? Container : Path }.Any(own =>
            own.Equals(IgnoredFiles.Normalize(name), comparison)
        );

    public ExportContent? Read(ReadOptions options, CancellationToken cancellation)
    {
        var source = new ExportSource
        {
            File = File,
            Folder = Folder,
            Companions = Companions,
            WantsCopper = options.WantsCopper,
        };
        return Format.Read(source, cancellation);
    }
}
