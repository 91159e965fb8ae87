using System.IO.Abstractions;
using System.Security.Cryptography;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Adapters;

/// <summary>
/// The plugins in a folder and in the folders directly inside it. One that cannot be used is reported and skipped.
/// </summary>
internal sealed class PluginFolder(IFileSystem files, IReadOnlyList<AdapterEntry> builtIn)
{
    public List<AdapterEntry> Entries { get; } = [];

    public List<FormatEntry> Formats { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>The full paths of what was skipped.</summary>
    public List<string> Skipped { get; } = [];

    public void Load(string folder) => Try(folder, () => LoadWithSubfolders(folder));

    private void LoadWithSubfolders(string folder)
    {
        var subfolders = files.Directory.GetDirectories(folder).Order(StringComparer.Ordinal);
        foreach (var each in subfolders.Prepend(folder))
        {
            Try(each, () => LoadLibraries(each));
        }
    }

    private void LoadLibraries(string folder)
    {
        var paths = files
            .Directory.GetFiles(folder)
            .Where(path => path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .ToList();
        var countBefore = LoadedOrSkipped();

        var (plugins, build) = Inspect(paths);
        foreach (var (path, contract) in plugins)
        {
            Try(path, () => LoadPlugin(path, contract, build));
        }

        if (paths.Count > 0 && LoadedOrSkipped() == countBefore)
        {
            Skip(
                folder,
                "plugin.no-adapter",
                "No DLL in this folder contains an adapter or a format.",
                "A plugin needs a class that derives from Adapter<TOptions> or implements IExportFormat."
            );
        }
    }

    private int LoadedOrSkipped() => Entries.Count + Formats.Count + Findings.Count;

    /// <summary>
    /// Finds the plugins among one folder's libraries, without running them. Any of those libraries may be a plugin's
    /// dependency, so the build is a hash of them all.
    /// </summary>
    private (List<(string Path, Version Contract)> Plugins, string Build) Inspect(List<string> paths)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        List<(string Path, Version Contract)> plugins = [];
        foreach (var path in paths)
        {
            Try(path, () => InspectLibrary(path));
        }

        return (plugins, Convert.ToHexStringLower(hash.GetCurrentHash()));

        void InspectLibrary(string path)
        {
            var bytes = files.File.ReadAllBytes(path);
            hash.AppendData(bytes);
            if (PluginAssembly.ContractOf(bytes) is { } contract)
            {
                plugins.Add((path, contract));
            }
        }
    }

    private void LoadPlugin(string path, Version contract, string build)
    {
        if (contract > PluginAssembly.Contract)
        {
            var cause =
                $"It was built for ToolchainBridge.Abstractions {contract}, "
                + $"but this program has {PluginAssembly.Contract}.";
            Skip(
                path,
                "plugin.newer-contract",
                cause,
                "Upgrade ToolchainBridge, or build the plugin against this version."
            );
            return;
        }

        var assembly = PluginAssembly.Load(path, build);
        foreach (var type in AdapterEntry.TypesIn<IAdapter>(assembly))
        {
            Try(
                path,
                () => AddAdapter(new AdapterEntry(type, build, path), path),
                subject: $"{type.Name} cannot be used. "
            );
        }

        foreach (var type in AdapterEntry.TypesIn<IExportFormat>(assembly))
        {
            Try(path, () => AddFormat(new FormatEntry(type, build, path)), subject: $"{type.Name} cannot be used. ");
        }
    }

    private void AddFormat(FormatEntry entry)
    {
        if (DesignReader.FormatNames.Contains(entry.Name) || Formats.Exists(other => other.Name == entry.Name))
        {
            Skip(entry.PluginFile, "plugin.name-taken", $"The name \"{entry.Name}\" belongs to another format.");
            return;
        }

        Formats.Add(entry);
    }

    private void AddAdapter(AdapterEntry entry, string path)
    {
        if (builtIn.Concat(Entries).FirstOrDefault(other => other.Name == entry.Name) is { } owner)
        {
            Skip(
                path,
                "plugin.name-taken",
                $"The name \"{entry.Name}\" belongs to {owner.PluginFile ?? "a built-in adapter"}."
            );
            return;
        }

        Entries.Add(entry);
    }

    /// <summary>Runs one step of loading, and turns anything that it throws into a warning about the path.</summary>
    private void Try(string path, Action load, string subject = "")
    {
        try
        {
            load();
        }
        catch (BadImageFormatException)
        {
            Skip(
                path,
                "plugin.broken",
                "The file is damaged, or is not a library that this machine can load.",
                "Copy the plugin again."
            );
        }
        catch (DirectoryNotFoundException)
        {
            Skip(path, "plugin.no-folder", "There is no such folder.");
        }
        catch (Exception failure)
        {
            Skip(path, "plugin.broken", subject + ExceptionText.Of(failure));
        }
    }

    private void Skip(string path, string code, string cause, string? remedy = null)
    {
        Skipped.Add(path);
        Findings.Add(
            new Finding(Severity.Warning, code, $"A plugin was skipped. {cause}") { File = path, Remedy = remedy }
        );
    }
}
