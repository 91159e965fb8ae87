using System.Text.RegularExpressions;

namespace ToolchainBridge.Tests;

/// <summary>Reads folders of the program's own source, for the tests of which uses which.</summary>
internal static partial class SourceFolder
{
    public static IEnumerable<string> Children(string folder) =>
        Directory.GetDirectories(folder).Where(child => Path.GetFileName(child) is not ("bin" or "obj"));

    public static string[] Sources(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);

    /// <summary>The source files of a project, without those that the build generates.</summary>
    public static IEnumerable<string> ProjectSources(string project) =>
        Directory.GetFiles(project, "*.cs").Concat(Children(project).SelectMany(Sources));

    /// <summary>The names of its types, as the alternatives of a pattern.</summary>
    public static string Types(string folder) =>
        string.Join('|', Sources(folder).Select(Path.GetFileNameWithoutExtension));

    /// <summary>A file without its comments.</summary>
    public static string Code(string file) => Comment().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
