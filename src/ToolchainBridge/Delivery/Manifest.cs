using ToolchainBridge.Adapters;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// <c>manifest.json</c>: which files are a design's current set in one destination, and what they were made from.
/// </summary>
/// <param name="Revision">Names the files by their content alone.</param>
/// <param name="Files">With paths relative to the manifest.</param>
internal sealed record Manifest(
    int Version,
    string Revision,
    IReadOnlyList<FileHash> Inputs,
    IReadOnlyList<FileHash> Files
)
{
    public const string FileName = "manifest.json";

    // 64 bits: among a million revisions of one design, the chance that two share a name is 3 in 100 million.
    private const int RevisionDigits = 16;

    /// <summary>
    /// The export that the board was read from; the most trusted, if there were several. Null from release 0.1.0.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>
    /// The tests that the files hold, as <see cref="TestNames"/> gives them. Null from release 0.1.0.
    /// </summary>
    public IReadOnlyList<string>? Tests { get; init; }

    public static Manifest Of(IReadOnlyList<FileHash> inputs, IEnumerable<OutputFile> outputs, FolderLayout layout)
    {
        var files = outputs
            .Select(file => FileHash.Of(file.Name, file.Content))
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .ToList();
        var revision = FileHash.Digest(files)[..RevisionDigits];
        return new Manifest(Version: 1, revision, inputs, files).In(layout);
    }

    /// <summary>The same, with the paths that the files have in a layout.</summary>
    public Manifest In(FolderLayout layout)
    {
        var prefix = layout == FolderLayout.Flat ? "" : Revision + "/";
        return this with { Files = [.. Files.Select(file => file with { Path = prefix + NameOf(file) })] };
    }

    /// <summary>The name that its adapter gave one of the files.</summary>
    public string NameOf(FileHash file) =>
        file.Path.StartsWith(Revision + "/", StringComparison.Ordinal) ? file.Path[(Revision.Length + 1)..] : file.Path;

    /// <summary>
    /// Whether the revision is that of the files listed, as it is unless someone has edited the manifest.
    /// </summary>
    public bool NamesItsFiles() => FileHash.Digest(In(FolderLayout.Flat).Files)[..RevisionDigits] == Revision;

    /// <summary>Tells apart the manifests of one revision that were made from different inputs.</summary>
    public string Id() => Sha256.OfAll(Revision, FileHash.Digest(Inputs))[..RevisionDigits];
}
