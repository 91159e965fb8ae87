using System.IO.Abstractions;
using ToolchainBridge.Formats;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Watching;

/// <summary>
/// The files and links directly in a watched folder, which are not read. They are judged only by their names.
/// </summary>
/// <param name="Problem">What looks meant as a design, and what to do about it; null when nothing does.</param>
/// <param name="Notice">The rest; null when there is none.</param>
internal sealed record StrayEntries(string? Problem = null, string? Notice = null)
{
    private static readonly string[] DesignExtensions =
    [
        ".kicad_pcb",
        ".kicad_sch",
        ".net",
        ".xml",
        ".cvg",
        ".cad",
        ".ipc",
        ".ipc356",
        ".d356",
        ".356",
        ".zip",
        ".7z",
        ".rar",
        ".tar",
        ".tgz",
        ".gz",
        ".lnk",
    ];

    public static StrayEntries Among(IReadOnlyList<IFileSystemInfo> entries)
    {
        var links = entries.Where(entry => entry.IsLink()).Select(entry => entry.Name).ToList();
        var byIsDesign = entries
            .OfType<IFileInfo>()
            .Select(file => file.Name)
            .Except(links)
            .ToLookup(LooksLikeADesignFile);
        string?[] problems =
        [
            Sentence("Not read", byIsDesign[true], "Each design needs a folder of its own inside the watched folder."),
            Sentence("Links are not followed", links, "Copy the design here, or watch the folder that holds it."),
        ];
        var problem = string.Join(' ', problems.OfType<string>());
        return new StrayEntries(
            problem.Length == 0 ? null : problem,
            Sentence("Not read", byIsDesign[false], "The service reads only the folders inside the watched folder.")
        );
    }

    private static bool LooksLikeADesignFile(string name) =>
        DesignExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
        || BsdlFileName.Matches(name)
        || DesignSettings.IsFile(name)
        || ModelFolder.IsOwnFile(name);

    private static string? Sentence(string heading, IEnumerable<string> names, string remedy) =>
        names.Where(name => !DesignReader.IsIgnored(name)).Order(StringComparer.Ordinal).ToList() is [_, ..] listed
            ? $"{heading}: {Prose.List(listed)}. {remedy}"
            : null;
}
