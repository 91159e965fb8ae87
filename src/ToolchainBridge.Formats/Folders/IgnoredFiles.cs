using System.IO.Enumeration;

namespace ToolchainBridge.Formats.Folders;

/// <summary>The files that are never read, whatever they hold.</summary>
internal static class IgnoredFiles
{
    private static readonly string[] Folders = [".*", "*-backups", "__MACOSX"];

    private static readonly string[] Files =
    [
        // KiCad's autosaves, rescued copies, backups and locks.
        "_autosave-*",
        "_saved_*",
        "*-bak",
        "*.bak",
        "*.lck",
        "*.kicad_pcb-*",
        "*$",
        // What editors, version control, browsers and copying tools leave.
        ".*",
        "~*",
        "*~",
        "#*#",
        "*.orig",
        "*.tmp",
        "*.swp",
        "*.part",
        "*.partial",
        "*.filepart",
        "*.crdownload",
    ];

    public static bool IsAlwaysIgnored(string path)
    {
        var names = path.Split('/');
        return names[..^1].Any(folder => folder != ".." && folder != "." && Matches(Folders, folder))
            || Matches(Files, names[^1]);
    }

    /// <summary>Whether a pattern names the file, or a folder or archive that holds it.</summary>
    public static bool IsNamed(string path, IEnumerable<string> patterns) =>
        Matches(patterns.Select(Normalize).SelectMany(pattern => new[] { pattern, pattern + "/*" }), path);

    /// <summary>A path as a user on any system may type it, in the form that files have here.</summary>
    public static string Normalize(string path) =>
        string.Join('/', path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(name => name != "."));

    private static bool Matches(IEnumerable<string> patterns, string name) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));
}
