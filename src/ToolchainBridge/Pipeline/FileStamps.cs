using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Sums up names, sizes and times, so that a change is seen without opening a file. A failure to look is a stamp like
/// any other. One instance serves one scan, in which a library that many designs share is listed once.
/// </summary>
internal sealed class FileStamps(IFileSystem files, ListingLimits limits)
{
    private readonly Dictionary<string, string> _libraries = [];

    public static string OfFile(IFileSystem files, string path) =>
        Attempt(() =>
        {
            var file = files.FileInfo.New(path);
            return Of(file.IsLink() ? files.FileInfo.New(files.Real(path)) : file);
        });

    public string Of(DesignSources design) =>
        Attempt(() =>
            Sha256.OfAll([
                OfFolder(design.Folder, design.IsIgnored),
                .. design.Inputs.BsdlLibraries.Select(name => OfLibrary(Paths.Full(name, design.Folder))),
                .. design.Inputs.PartLibraries.Select(name => OfLibrary(Paths.Full(name, design.Folder))),
                design.SiteParts is { } site ? OfLibrary(site) : "",
                .. design.NamedFiles.Select(name => OfFile(files, Paths.Full(name, design.Folder))),
            ])
        );

    public string OfLibrary(string folder) =>
        _libraries.TryGetValue(folder, out var stamp)
            ? stamp
            : _libraries[folder] = Sha256.OfAll(OfFolder(folder, DesignReader.IsIgnored));

    private string OfFolder(string folder, Func<string, bool> isIgnored) =>
        Attempt(() =>
        {
            var listing = new FolderListing(files, folder, isIgnored, limits);
            return string.Join(
                '\n',
                listing.Files.Select(file => $"{file.Key} {Of(file.Value)}").Concat(listing.Links)
            );
        });

    private static string Of(IFileInfo file) =>
        file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "missing";

    private static string Attempt(Func<string> look)
    {
        try
        {
            return look();
        }
        catch (Exception failure) when (failure.IsFileFailure() || failure is InputException or ArgumentException)
        {
            return failure.Message;
        }
    }
}
