using System.IO.Abstractions.TestingHelpers;
using ToolchainBridge.Adapters;
using ToolchainBridge.Output;

namespace ToolchainBridge.Tests.Output;

public sealed class ResultFolderTests
{
    [Fact]
    public void Commit_RevisionThenManifest_FlushesEachRenameBeforeTheNext()
    {
        var (files, root) = (new MockFileSystem(), Path.GetFullPath("/amp"));
        List<string> flushes = [];
        var folder = new ResultFolder(files, root)
        {
            FlushFolder = path => flushes.Add($"{Path.GetFileName(path)}: {Visible()}"),
        };

        folder.CommitFolder(folder.Stage([OutputFile.Text("more/U1.svf", "")]), "00aa");
        folder.Put("manifest.json", "{}"u8.ToArray());
        folder.Remove("manifest.json");

        Assert.Equal(["more: ", "1: ", "amp: 00aa", "amp: 00aa manifest.json", "amp: 00aa"], flushes);

        string Visible() =>
            string.Join(
                ' ',
                files
                    .Directory.GetFileSystemEntries(root)
                    .Select(Path.GetFileName)
                    .Where(name => name[0] != '.')
                    .Order()
            );
    }
}
