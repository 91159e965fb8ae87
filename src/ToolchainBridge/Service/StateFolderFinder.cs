using System.IO.Abstractions;
using System.Text.RegularExpressions;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Service;

/// <summary>
/// Finds the state folder of a config that may have been broken, changed or deleted since the service read it.
/// </summary>
internal static partial class StateFolderFinder
{
    private const string InstalledOnLinux = "/var/lib/tbridge/state";

    /// <param name="configErrors">Why the config cannot be read at all; none when it can.</param>
    /// <exception cref="InputException">It cannot be read, and no state folder of it is found.</exception>
    public static StateFolder Find(IFileSystem files, string config, out IReadOnlyList<Finding> configErrors)
    {
        var path = files.Path.GetFullPath(config);
        try
        {
            var named = ConfigLoader.StateFolderOf(files, config);
            configErrors = [];
            return named.IsLocked() ? named : Candidates(files, path).Find(state => state.IsLocked()) ?? named;
        }
        catch (InputException bad) when (Candidates(files, path) is [var first, ..] found)
        {
            configErrors = bad.Findings;
            return found.Find(state => state.IsLocked()) ?? first;
        }
    }

    /// <summary>
    /// Writes the state folder's path beside the config, if it can, unless the folder would be found anyway.
    /// </summary>
    public static void LeavePointer(IFileSystem files, string config, StateFolder state)
    {
        if (Path.GetDirectoryName(state.Folder) != Path.GetDirectoryName(config) && state.Folder != InstalledOnLinux)
        {
            StoredJson.TryReplace(files, PointerOf(config), new Pointer(1, state.Folder));
        }
    }

    private static string PointerOf(string config) =>
        Path.Join(Path.GetDirectoryName(config), $".{Path.GetFileName(config)}.state");

    /// <summary>
    /// The folders that a service with this config has written its status to, the one written last first.
    /// </summary>
    private static List<StateFolder> Candidates(IFileSystem files, string config)
    {
        var beside = Path.GetDirectoryName(config)!;
        var named = Paths.Full(NamedInText(files, config) ?? new ServiceConfig().StateFolder, beside);
        string?[] folders =
        [
            named,
            StoredJson.TryRead<Pointer>(files, PointerOf(config))?.StateFolder,
            InstalledOnLinux,
            .. Subfolders(files, beside),
        ];
        return
        [
            .. from folder in folders.OfType<string>().Distinct()
            let state = new StateFolder(folder)
            let status = StoredJson.TryRead<ServiceStatus>(files, state.Status)
            where status is not null && WasWrittenWithConfig(status, folder)
            orderby status.Updated descending
            select state,
        ];

        // Release 0.1.0 did not record its config, so its status counts only in the folder that the config names.
        bool WasWrittenWithConfig(ServiceStatus status, string folder) =>
            status.Config is { } recorded
                ? Paths.Comparer.Equals(files.Real(recorded), files.Real(config))
                : folder == named;
    }

    private static string? NamedInText(IFileSystem files, string config) =>
        files.File.Exists(config) && StateFolderKey().Match(files.File.ReadAllText(config)) is { Success: true } key
            ? key.Groups[1].Value.Replace(@"\\", @"\", StringComparison.Ordinal)
            : null;

    private static string[] Subfolders(IFileSystem files, string folder)
    {
        try
        {
            return files.Directory.GetDirectories(folder);
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            return [];
        }
    }

    [GeneratedRegex(
        @"""stateFolder""\s*:\s*""([^""\p{C}]+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StateFolderKey();

    private sealed record Pointer(int Version, string StateFolder);
}
