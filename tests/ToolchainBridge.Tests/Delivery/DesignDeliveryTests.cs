using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Microsoft.Extensions.Time.Testing;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Delivery;

public sealed class DesignDeliveryTests
{
    private static readonly OutputFile[] Oldest = [OutputFile.Text("U1.svf", "oldest")];
    private static readonly OutputFile[] Old =
    [
        OutputFile.Text("U1.svf", "old one"),
        OutputFile.Text("gone/U9.svf", "old nine"),
    ];
    private static readonly OutputFile[] New =
    [
        OutputFile.Text("U1.svf", "new one"),
        OutputFile.Text("more/U2.svf", "new two"),
    ];

    private static readonly string Root = Path.GetFullPath("/tester");

    /// <summary>
    /// Each operation of a delivery fails in turn: alone, as a fault would have it, or with all after it, as a kill
    /// would.
    /// </summary>
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Deliver_EachFileOperationFails_ACellNeverSeesATornSetAndARepeatFinishes(bool isFlat, bool isKill)
    {
        var destination = new Destination(Root, [])
        {
            Layout = isFlat ? FolderLayout.Flat : FolderLayout.Revisions,
            KeepRevisions = 1,
        };
        var (clean, operations) = (Before(destination), 0);
        Deliver(Intercepted.Around(clean, _ => operations++), destination, New);
        Assert.InRange(operations, 30, 500);

        for (var failing = 1; failing <= operations; failing++)
        {
            var (files, count) = (Before(destination), 0);
            var faulty = Intercepted.Around(files, _ =>
            {
                if (++count == failing || (isKill && count > failing))
                {
                    throw new IOException("Injected.");
                }
            });

            Assert.Throws<IOException>(() => Deliver(faulty, destination, New));
            AssertNotTorn(files, destination);
            Deliver(files, destination, New);

            Assert.Equal(Contents(clean), Contents(files));
            Assert.Equal(clean.AllDirectories.Order(), files.AllDirectories.Order());
        }
    }

    [Fact]
    public void Deliver_Revision_FlushesEachFileThenRenamesTheFolderThenTheManifest()
    {
        List<string> steps = [];
        Deliver(Intercepted.Around(new MockFileSystem(), steps.Add), new Destination(Root, []), New);

        var story = steps
            .Where(step => step.Split(' ')[0] is "Flush" or "Move")
            .Select(step => $"{step.Split(' ')[0]} {Path.GetFileName(step)}");
        Assert.Matches(
            @"Flush U1.svf,Flush U2.svf,Move \d+,Flush manifest.json,Move manifest.json,Flush status.json,Move status.json$",
            string.Join(',', story)
        );
    }

    [Fact]
    public void Deliver_Flat_KeepsFixedPathsAndDropsWhatWentAway()
    {
        var destination = new Destination(Root, []) { Layout = FolderLayout.Flat };
        var files = Before(destination);
        files.AddFile(CellOf(files)["operator.log"], "theirs");

        Deliver(files, destination, New);

        Assert.Equal(
            [".tbridge-files.json", "U1.svf", "manifest.json", "more/U2.svf", "operator.log", "ready", "status.json"],
            CellOf(files).All
        );
        Assert.Equal(CellOf(files).Revision + "\n", files.File.ReadAllText(CellOf(files)["ready"]));
    }

    [Fact]
    public void Deliver_RevisionsAfterFlat_LeavesNothingThatLooksReady()
    {
        var files = Before(new Destination(Root, []) { Layout = FolderLayout.Flat });

        Deliver(files, new Destination(Root, []), Oldest);

        Assert.Equal(
            [".tbridge-files.json", $"{CellOf(files).Revision}/U1.svf", "manifest.json", "status.json"],
            CellOf(files).All
        );
    }

    [Fact]
    public void Prune_BeyondTheLimit_RemovesOnlyWhatWeWrote()
    {
        var (files, destination) = (new MockFileSystem(), new Destination(Root, []) { KeepRevisions = 1 });
        var cell = CellOf(files);
        files.AddFile(cell["0123456789abcdef/U1.svf"], "looks like ours");
        var first = Deliver(files, destination, Old);
        files.AddFile(cell[$"{first}/result.log"], "a tester's");
        var second = Deliver(files, destination, Oldest);
        var third = Deliver(files, destination, New);
        var fourth = Deliver(files, destination, []);

        Assert.Equal(new[] { "0123456789abcdef", first, third, fourth }.Order(StringComparer.Ordinal), cell.Folders);
        Assert.Equal([$"{first}/result.log"], cell.All.Where(path => path.StartsWith(first, StringComparison.Ordinal)));
        Assert.DoesNotContain(second, cell.Folders);
    }

    [Fact]
    public void Deliver_BackToAnEarlierState_GivesItsRevisionAgainAndKeepsIt()
    {
        var (files, destination) = (new MockFileSystem(), new Destination(Root, []) { KeepRevisions = 1 });
        var first = Deliver(files, destination, Old);
        Deliver(files, destination, New);

        Assert.Equal(first, Deliver(files, destination, Old));
        Deliver(files, destination, Oldest);

        Assert.Contains(first, CellOf(files).Folders);
    }

    [Theory]
    [InlineData("../x")]
    [InlineData("/x")]
    [InlineData("a/../../x")]
    [InlineData(@"..\x")]
    [InlineData("C:x")]
    [InlineData(".. /x")]
    public void Deliver_NameThatLeadsOutside_IsRefused(string name)
    {
        var files = new MockFileSystem();

        Assert.Throws<IOException>(() =>
            Deliver(files, new Destination(Root, []) { Layout = FolderLayout.Flat }, [OutputFile.Text(name, "")])
        );
        Assert.Empty(files.AllFiles);
    }

    [Fact]
    public void Deliver_OwnedFilesNameAFileOutside_LeavesItAlone()
    {
        var files = new MockFileSystem();
        files.AddFile(Path.Join(Root, "theirs/a"), "kept");
        files.AddFile(
            CellOf(files)[".tbridge-files.json"],
            """{ "files": ["../theirs/a"], "revisions": [{ "revision": "../theirs", "files": ["a"] }] }"""
        );

        Array.ForEach([Oldest, Old, New], set => Deliver(files, new Destination(Root, []) { KeepRevisions = 1 }, set));

        Assert.True(files.FileExists(Path.Join(Root, "theirs/a")));
    }

    [Theory]
    [InlineData("amp")]
    [InlineData("amp/more")]
    public void Deliver_ThroughALink_IsRefused(string link)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege.");
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["elsewhere"]);
        Directory.CreateDirectory(Path.GetDirectoryName(scratch[$"tester/{link}"]));
        Directory.CreateSymbolicLink(scratch[$"tester/{link}"], scratch["elsewhere"]);

        var refusal = Assert.Throws<IOException>(() =>
            Deliver(new FileSystem(), new Destination(scratch["tester"], []) { Layout = FolderLayout.Flat }, New)
        );

        Assert.Contains("is a link", refusal.Message);
        Assert.Empty(Directory.GetFileSystemEntries(scratch["elsewhere"]));
    }

    [Fact]
    public void Deliver_DesignNamedAsAFolderOfTheService_IsRefused() =>
        Assert.Throws<IOException>(() =>
            Deliver(new MockFileSystem(), new Destination(Root, []) { ReservedNames = ["AMP"] }, New)
        );

    [Fact]
    public void Deliver_OverVersion1Files_KnowsWhatIsOurs()
    {
        var files = new MockFileSystem();
        var cell = CellOf(files);
        files.AddFile(
            cell[".tbridge-files.json"],
            """{ "version": 1, "files": [], "revisions": [{ "revision": "00aa", "files": ["U1.svf"] }] }"""
        );
        files.AddFile(
            cell["manifest.json"],
            """{ "version": 1, "revision": "00aa", "inputs": [], "files": [{ "path": "00aa/U1.svf", "sha256": "0" }] }"""
        );
        files.AddFile(cell["00aa/U1.svf"], "");
        var destination = new Destination(Root, []) { KeepRevisions = 1 };
        Assert.Equal(
            "00aa",
            new DesignDelivery(files, new FakeTimeProvider(), destination, "amp").ReadManifest().Revision
        );

        Deliver(files, destination, Old);
        Assert.Contains("00aa", cell.Folders);
        Deliver(files, destination, New);
        Assert.DoesNotContain("00aa", cell.Folders);
    }

    [Fact]
    public void Deliver_OverANewerRelease_IsRefused()
    {
        var files = new MockFileSystem();
        files.AddFile(CellOf(files)[".tbridge-files.json"], """{ "version": 2 }""");

        Assert.Equal(
            "file.newer-version",
            Assert.Throws<InputException>(() => Deliver(files, new Destination(Root, []), New)).Findings[0].Code
        );
    }

    private static Cell CellOf(IFileSystem files) => new(files, Path.Join(Root, "amp"));

    private static string[] Contents(MockFileSystem files) =>
        [.. files.AllFiles.Order().Select(path => $"{path} {files.File.ReadAllText(path)}")];

    /// <summary>
    /// Two deliveries, then a bad export: so there is a revision to prune, a file to drop and a status to put right.
    /// </summary>
    private static MockFileSystem Before(Destination destination)
    {
        var files = new MockFileSystem();
        Deliver(files, destination, Oldest);
        Deliver(files, destination, Old);
        new DesignDelivery(files, new FakeTimeProvider(), destination, "amp").Announce(CellState.Failed, "Bad.");
        return files;
    }

    private static string Deliver(IFileSystem files, Destination destination, OutputFile[] outputs)
    {
        var manifest = Manifest.Of([new FileHash("board", "0")], outputs, destination.Layout);
        var delivery = new DesignDelivery(files, new FakeTimeProvider(), destination, "amp");
        delivery.Deliver(manifest, outputs);
        delivery.Announce(CellState.Current, "Good.");
        delivery.Prune();
        return manifest.Revision;
    }

    private static void AssertNotTorn(MockFileSystem files, Destination destination)
    {
        var cell = CellOf(files);
        var isNew = cell.Load().Contains("U2.svf");
        Assert.True(cell.State == "failed" || isNew, "The old set looks current.");
        string[] whole =
        [
            .. new[] { Oldest, Old, New }.Select(set =>
                string.Join(',', set.Select(file => System.Text.Encoding.UTF8.GetString(file.Content.Span)))
            ),
        ];
        string SetIn(string prefix) =>
            string.Join(
                ',',
                cell.All.Where(path =>
                        path.StartsWith(prefix, StringComparison.Ordinal)
                        && path[0] != '.'
                        && path.EndsWith(".svf", StringComparison.Ordinal)
                    )
                    .Select(path => files.File.ReadAllText(cell[path]))
            );
        if (destination.Layout == FolderLayout.Revisions)
        {
            Assert.NotNull(cell.Manifest);
            Assert.All(cell.Folders.Where(name => name[0] != '.'), revision => Assert.Contains(SetIn(revision), whole));
        }
        else if (files.FileExists(cell["ready"]))
        {
            Assert.Equal(whole[isNew ? 2 : 1], SetIn(""));
            Assert.Equal(cell.Revision + "\n", files.File.ReadAllText(cell["ready"]));
        }
    }
}
