using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Adapters;

/// <summary>Reads the profiles and templates that one <see cref="Exporter"/> uses, and records their paths.</summary>
internal sealed class OptionSources(IFileSystem files)
{
    public List<string> Paths { get; } = [];

    public DesignFile ReadProfile(string name, string folder, JsonPlace place) =>
        Read(ShippedFiles.Profiles, "adapter.unknown-profile", name, folder, place);

    public DesignFile ReadTemplate(string name, string folder, JsonPlace place) =>
        Read(ShippedFiles.Templates, "adapter.unknown-template", name, folder, place);

    /// <summary>
    /// A bare word names a shipped file, and a name with a dot or a slash is the path of a site's own. Neither falls
    /// back to the other, so a shipped example is never delivered in place of a site's missing copy.
    /// </summary>
    /// <param name="unknownCode">The code of the error for a bare word that names no shipped file.</param>
    /// <returns>The file, with its full path.</returns>
    private DesignFile Read(ShippedFiles kind, string unknownCode, string name, string folder, JsonPlace place)
    {
        var isShipped = name.AsSpan().IndexOfAny(@"./\") < 0;
        if (isShipped && kind.Names(files) is var names && !names.Contains(name))
        {
            throw new InputException(
                place.Error(
                    unknownCode,
                    $"is \"{name}\", but no shipped {kind.Noun} has that name.",
                    $"{Spelling.Advice(name, names)} For a file of your own, give its path with the extension."
                )
            );
        }

        try
        {
            var path = isShipped ? kind.PathOf(name) : files.Path.GetFullPath(files.Path.Combine(folder, name));
            Paths.Add(path);
            return UserFile.Read(files, path);
        }
        catch (Exception failure)
            when (failure is InputException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                place.Error("adapter.file-unavailable", $"names a file that cannot be read. {failure.Message}")
            );
        }
    }
}
