using System.IO.Abstractions;

namespace ToolchainBridge.Storage;

/// <summary>Files of one kind that travel with the program, in <c>config/</c> beside it.</summary>
internal sealed record ShippedFiles(string Noun, string Extension)
{
    public static ShippedFiles Profiles { get; } = new("profile", ".json");

    public static ShippedFiles Templates { get; } = new("template", ".liquid");

    public static ShippedFiles Probers { get; } = new("prober", ".json");

    public string Folder => Path.Combine(AppContext.BaseDirectory, "config", Noun + "s");

    public string PathOf(string name) => Path.Combine(Folder, name + Extension);

    public List<string> Names(IFileSystem files)
    {
        var paths = files.Directory.Exists(Folder) ? files.Directory.GetFiles(Folder, "*" + Extension) : [];
        return [.. paths.Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal)];
    }
}
