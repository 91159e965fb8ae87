using System.Text.RegularExpressions;
using System.Xml.Linq;
using static ToolchainBridge.Tests.SourceFolder;

namespace ToolchainBridge.Tests;

/// <summary>The libraries, and the folders inside them, depend on each other one way.</summary>
public sealed class LibraryLayersTests
{
    [Theory]
    [InlineData("Abstractions", "")]
    [InlineData("Formats", "Abstractions")]
    [InlineData("Circuit", "Abstractions")]
    [InlineData("Scan", "Abstractions Circuit")]
    [InlineData("Probe", "Abstractions Circuit")]
    [InlineData("Bist", "Abstractions Circuit")]
    [InlineData("Simulation", "Abstractions Circuit")]
    public void Library_ReferencesOnlyThoseBelowIt(string library, string allowed)
    {
        var references = XDocument
            .Load(Path.Join(FolderOf(library), $"ToolchainBridge.{library}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference =>
                Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")).Split('.')[^1]
            );

        Assert.Empty(references.Except(allowed.Split(' ')));
    }

    /// <summary>The files directly in a folder both serve its subfolders and use them, so they are left out.</summary>
    [Theory]
    [InlineData("Formats")]
    [InlineData("Circuit")]
    [InlineData("Scan")]
    [InlineData("Simulation")]
    [InlineData("Probe")]
    [InlineData("Bist")]
    public void FoldersSideBySide_AtAnyDepth_FormNoCycle(string library)
    {
        var uses = Subfolders(FolderOf(library)).SelectMany(folder => UsesOf(folder, library)).ToList();
        Assert.NotEmpty(uses);

        // A use of a folder that uses nothing, or by one that nothing uses, is in no cycle.
        while (
            uses.Find(use => !uses.Exists(next => next.User == use.Used) || !uses.Exists(last => last.Used == use.User))
                is { } end
        )
        {
            uses.Remove(end);
        }

        Assert.True(uses.Count == 0, string.Join('\n', uses));
    }

    private static string FolderOf(string library) => Path.Join(Repository.Root, "src", $"ToolchainBridge.{library}");

    private static IEnumerable<string> Subfolders(string folder) =>
        Children(folder).SelectMany(child => Subfolders(child).Prepend(child));

    /// <summary>A file imports the namespace of a folder beside its own, or qualifies a name with it.</summary>
    private static IEnumerable<Use> UsesOf(string folder, string library)
    {
        foreach (var other in Children(Path.GetDirectoryName(folder)).Where(other => other != folder))
        {
            var name = Path.GetRelativePath(FolderOf(library), other).Replace(Path.DirectorySeparatorChar, '.');
            var types = Types(other);
            var use = new Regex(
                $@"ToolchainBridge\.{library}\.{name}\b|(?<![\w.]){Path.GetFileName(other)}\.({types})\b"
            );
            if (Sources(folder).FirstOrDefault(file => use.IsMatch(Code(file))) is { } file)
            {
                yield return new Use(folder, other, Path.GetFileName(file));
            }
        }
    }

    private sealed record Use(string User, string Used, string File)
    {
        public override string ToString() => $"{Path.GetFileName(User)} uses {Path.GetFileName(Used)} in {File}";
    }
}
