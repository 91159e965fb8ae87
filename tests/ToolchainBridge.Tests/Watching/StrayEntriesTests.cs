using System.IO.Abstractions;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Tests.Watching;

/// <summary>Whatever the service passes over shows in its status, with what to do.</summary>
public sealed class StrayEntriesTests : WatchedSite
{
    [Theory]
    [InlineData("exports/new/new.kicad_sch", "Export the board")]
    [InlineData("exports/new.zip", "a folder of its own")]
    [InlineData("exports/tbridge.json", "a folder of its own")]
    public void Status_SomethingMeantAsADesign_IsAProblem(string path, string remedy)
    {
        _site.Save(path, "(kicad_sch)");

        Deliver("A");

        Assert.Contains(remedy, Assert.Single(_site.Status.Problems()));
        Assert.Equal(["amp"], _site.Cell("tester").Folders);
    }

    [Fact]
    public void Status_OtherFilesAndEmptyFolders_AreOnlyNotices()
    {
        _site.Save("exports/README.txt", "");
        _site.Files.AddDirectory(_site["exports/New folder"]);

        Deliver("A");

        Assert.Empty(_site.Status.Problems());
        Assert.Matches("README.txt.*New folder: The folder is empty", string.Join(' ', _site.Status.Notices()));
    }

    [Fact]
    public void Among_LinkedDesign_IsAProblem()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        using var exports = new ScratchFolder();
        Directory.CreateDirectory(exports["real"]);
        Directory.CreateSymbolicLink(exports["linked"], "real");
        Directory.CreateSymbolicLink(exports["loose"], "nowhere");

        var passedOver = StrayEntries.Among(new FileSystem().DirectoryInfo.New(exports.Path).GetFileSystemInfos());

        Assert.StartsWith("Links are not followed: linked and loose. Copy", passedOver.Problem);
    }

    [Fact]
    public void Status_ExportsDisagree_IsAProblemAlsoAfterARestart()
    {
        _site.SavePair("exports/amp");
        Deliver("A");

        _site.Start(_site.To("tester"));
        _site.Pass();

        Assert.Equal(("current", 1), (Tester.State, _site.Exports));
        Assert.Contains(_site.Status.Problems(), problem =>
            problem.StartsWith("amp: pair.net", StringComparison.Ordinal)
        );
    }
}
