using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Takes the files of part models from folders. Whatever may hold models and is not taken is an error of its folder.
/// </summary>
/// <param name="read">Reads a file under a path.</param>
internal sealed class ModelFolderReader(
    IFileSystem files,
    ListingLimits limits,
    Func<IFileInfo, string, DesignFile> read
)
{
    public ModelFolder Own(FolderListing design) =>
        Take("", design, ModelFolder.IsOwnFile, design.Links.Where(ModelFolder.IsOwnFile));

    public ModelFolder Site(string folder) =>
        Library(folder, folder, () =>
            new Finding(Severity.Error, "file.missing", "There is no such folder of part models.") { File = folder }
        );

    /// <param name="missing">The error for a folder that is not there.</param>
    public ModelFolder Library(string name, string path, Func<Finding> missing)
    {
        if (!files.Directory.Exists(path))
        {
            return new ModelFolder(name, []) { Errors = [missing()] };
        }

        var listing = new FolderListing(files, path, DesignReader.IsIgnored, limits);
        return Take(name, listing, ModelFolder.IsLibraryFile, listing.Links);
    }

    private ModelFolder Take(string name, FolderListing listing, Func<string, bool> isModel, IEnumerable<string> links)
    {
        var folder = new ModelFolder(
            name,
            [.. listing.Files.Where(file => isModel(file.Key)).Select(file => read(file.Value, file.Key))]
        );

        // Notepad adds .txt to the name, and Explorer hides that.
        var misnamed = listing.Files.Keys.Where(path =>
            !isModel(path) && HasAddedExtension(path) && isModel(Path.ChangeExtension(path, null))
        );
        return folder with
        {
            Errors =
            [
                .. links.Select(path =>
                    Error(
                        "input.link-not-followed",
                        path,
                        "This link is not followed.",
                        "Replace it with a copy of its files."
                    )
                ),
                .. misnamed.Select(path =>
                    Error(
                        "parts.misnamed",
                        path,
                        "These part models are not read, because the name has an extra extension.",
                        "Remove the last extension."
                    )
                ),
            ],
        };

        Finding Error(string code, string path, string cause, string remedy) =>
            new(Severity.Error, code, cause) { File = folder.PathOf(path), Remedy = remedy };
    }

    private static bool HasAddedExtension(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".txt" or ".json";
}
