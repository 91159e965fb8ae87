using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Finds settings that were meant for a design but have the wrong name or place. A test made without them could drive
/// what they protect.
/// </summary>
internal static class UnreadSettings
{
    // Notepad adds .txt to the name, and Explorer hides that.
    private static readonly string[] WrongNames =
    [
        "tbridge.json.txt",
        "tbridge.json.json",
        "tbridge.txt",
        "tbridge.jsonc",
        "tbridge.json5",
    ];

    /// <summary>Whether a path in a design's folder is named like settings, and is not that of the settings.</summary>
    public static bool MayBe(string path) => !DesignSettings.IsFile(path) && IsNamedLikeSettings(path);

    /// <summary>
    /// Returns a warning for each misnamed or archived copy, if the design also has its own settings.
    /// </summary>
    /// <exception cref="InputException">
    /// Other unread settings are beside an export, or in a folder above one.
    /// </exception>
    public static List<Finding> Check(DesignSnapshot snapshot, Design design)
    {
        var severity = snapshot.SettingsFile is null ? Severity.Error : Severity.Warning;
        var nearby = snapshot.UnreadSettings.Where(path =>
            design.BoardFiles.Any(export => IsBesideOrAbove(path, export))
        );
        var archived = design
            .Findings.Where(finding => finding.Code == DesignReader.ArchivedSettings)
            .Select(finding => finding.File!)
            .Where(path => design.BoardFiles.Any(archive => path.StartsWith($"{archive}/", StringComparison.Ordinal)));
        List<Finding> findings =
        [
            .. nearby.Select(path => path.Contains('/') ? Misplaced(Severity.Error, path) : Misnamed(severity, path)),
            .. archived.Select(path => Misplaced(severity, path)),
        ];
        return findings.FindAll(finding => finding.Severity == Severity.Error) is [_, ..] errors
            ? throw new InputException(errors)
            : findings;
    }

    private static bool IsBesideOrAbove(string path, string export)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        return $"{export}/".StartsWith(folder, StringComparison.Ordinal);
    }

    private static bool IsNamedLikeSettings(string path) =>
        Path.GetFileName(path) is var name
        && (DesignSettings.IsFile(name) || WrongNames.Contains(name, StringComparer.OrdinalIgnoreCase));

    private static Finding Misnamed(Severity severity, string path) =>
        new(severity, "settings.misnamed", "These settings are not read, because the file has the wrong name.")
        {
            File = path,
            Remedy = $"Rename the file to {DesignSettings.FileName}.",
        };

    private static Finding Misplaced(Severity severity, string path) =>
        new(
            severity,
            "settings.misplaced",
            "These settings are not read, because they are not at the top of the design's folder."
        )
        {
            File = path,
            Remedy = $"Keep a single {DesignSettings.FileName}, in the top folder.",
        };
}
