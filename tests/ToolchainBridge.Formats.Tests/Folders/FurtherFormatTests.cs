using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Readers;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Folders;

/// <summary>How exports of formats other than KiCad's and IPC-D-356 are found, chosen and failed.</summary>
public sealed class FurtherFormatTests
{
    private static readonly DesignFile KiCad = FileOf("a.net", Specimens.Netlist);

    [Theory]
    [InlineData("")]
    [InlineData("job/")]
    [InlineData("outputs/job/")]
    public void Read_TreeOfFolders_GetsItsOwnCompanionsOnly(string top)
    {
        var design = Read([.. Job(top, "R1"), FileOf("notes.txt", "R9")]);

        Assert.Equal("N: R1.1", design.Board.Wiring());
        Assert.Equal([$"{top}data/a.refs", $"{top}index/tree"], design.UsedFiles);
    }

    [Theory]
    [InlineData("job.zip")]
    [InlineData("job.tgz")]
    [InlineData("job.tar.gz")]
    [InlineData("job.tar")]
    public void Read_TreeInAnArchive_IsReadAsFromAFolder(string name)
    {
        var design = Read([
            name.EndsWith(".zip", StringComparison.Ordinal)
                ? Zip(name, Job("top/", "R1"))
                : Tar(name, Job("top/", "R1")),
        ]);

        Assert.Equal(("N: R1.1", name), (design.Board.Wiring(), Assert.Single(design.UsedFiles)));
    }

    [Fact]
    public void Read_TarInsideAZip_IsOpened() =>
        Assert.Equal("N: R1.1", Read([Zip("fab.zip", Tar("job.tgz", Job("", "R1")))]).Board.Wiring());

    [Fact]
    public void Read_TreeBesideItsOwnArchive_HasNoRival() =>
        Assert.Equal("N: R1.1", Read([.. Job("job/", "R1"), Tar("job.tgz", Job("job/", "R1"))]).Board.Wiring());

    [Fact]
    public void Read_LinkInATar_IsNotFollowed()
    {
        var link = new PaxTarEntry(TarEntryType.SymbolicLink, "data/b.refs") { LinkName = "../../outside.refs" };

        Assert.Equal(
            "N: R1.1",
            Read([Tar("job.tgz", Job("", "R1"), link), FileOf("outside.refs", "R2")]).Board.Wiring()
        );
    }

    [Fact]
    public void Read_Rivals_AreAnErrorUntilOneIsNamed()
    {
        DesignFile[] files = [.. Job("a/", "R1"), Tar("b.tgz", Job("top/", "R2"))];

        Assert.Equal("input.rival-exports", ErrorOf(() => Read(files)).Code);
        Assert.Equal("N: R1.1", Read(files, new InputSettings { Netlist = "a" }).Board.Wiring());
        Assert.Equal("N: R2.1", Read(files, new InputSettings { Netlist = "b.tgz" }).Board.Wiring());
    }

    [Fact]
    public void Read_BesideAKiCadNetlist_IsPassedOverWithAWayToUseIt()
    {
        var design = Read([KiCad, .. Job("job/", "R1")]);

        Assert.Equal(Specimens.Wiring, design.Board.Wiring());
        Assert.Contains(
            "inputs.netlist",
            Assert.Single(design.Findings, finding => finding.Code == "input.not-needed").Remedy
        );
    }

    [Fact]
    public void Read_InTheFolderItself_DoesNotHideAKiCadNetlistInASubFolder() =>
        Assert.Equal(Specimens.Wiring, Read([KiCad with { Path = "sub/a.net" }, .. Job("job/", "R1")]).Board.Wiring());

    [Theory]
    [InlineData("R1", "R2", "input.rival-exports")]
    [InlineData("throw", null, "plugin.reader-failed")]
    public void Read_RivalOrBadLayoutBesideAKiCadNetlist_IsOnlyAWarning(string first, string? second, string code)
    {
        DesignFile[] jobs = [.. Job("a/", first), .. second is null ? [] : Job("b/", second)];

        var design = Read([KiCad, .. jobs], authority: ExportAuthority.Layout);

        Assert.Equal(Specimens.Wiring, design.Board.Wiring());
        Assert.Equal(Severity.Warning, Assert.Single(design.Findings, finding => finding.Code == code).Severity);
        Assert.Equal(code, ErrorOf(() => Read(jobs, authority: ExportAuthority.Layout)).Code);
    }

    [Fact]
    public void Read_CutOffTar_IsAWarningBesideAnExportAndAnErrorAlone()
    {
        var whole = Tar("job.tgz", Job("", "R1"));
        var cut = whole with { Content = whole.Content[..(whole.Content.Length / 2)] };

        Assert.Equal(
            Severity.Warning,
            Assert.Single(Read([KiCad, cut]).Findings, finding => finding.Code == "input.bad-archive").Severity
        );
        Assert.Equal("input.bad-archive", ErrorOf(() => Read([cut])).Code);
    }

    [Fact]
    public void Read_TarOfTooManyFiles_IsRefused()
    {
        var files = Enumerable.Range(0, Limits.ArchiveEntries + 1).Select(index => FileOf($"{index}.txt", ""));

        Assert.Equal("input.over-limit", ErrorOf(() => Read([Tar("job.tgz", [.. files])])).Code);
    }

    [Fact]
    public void Read_MutatedTgz_GivesTheBoardOrOneFinding() =>
        Mutations.Read(Tar("a.tgz", [KiCad]).Content.ToArray(), 1500, bytes =>
            Assert.Equal(Specimens.Wiring, DesignOf(new DesignFile("a.tgz", bytes)).Board.Wiring())
        );

    private static Design Read(
        DesignFile[] files,
        InputSettings? settings = null,
        ExportAuthority authority = ExportAuthority.Schematic
    ) =>
        DesignReader.Read(
            files,
            [],
            settings ?? new InputSettings(),
            new ReadOptions { PluginFormats = [new TreeFormat(authority)] }
        );

    private static DesignFile[] Job(string top, string reference) =>
        [FileOf($"{top}index/tree", "TREE"), FileOf($"{top}data/a.refs", reference)];

    private static DesignFile Tar(string path, DesignFile[] files, params TarEntry[] others)
    {
        using var bytes = new MemoryStream();
        using (
            Stream packed = path.EndsWith("gz", StringComparison.Ordinal)
                ? new GZipStream(bytes, CompressionLevel.Fastest)
                : bytes
        )
        using (var tar = new TarWriter(packed))
        {
            var entries = files.Select(file => new UstarTarEntry(TarEntryType.RegularFile, file.Path)
            {
                DataStream = new MemoryStream(file.Content.ToArray()),
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
            foreach (var entry in others.Concat(entries))
            {
                tar.WriteEntry(entry);
            }
        }

        return new DesignFile(path, bytes.ToArray());
    }

    /// <summary>
    /// A tree of folders, recognised by <c>index/tree</c>. Each <c>.refs</c> file in it names a part on the net N.
    /// </summary>
    private sealed class TreeFormat(ExportAuthority authority) : IExportFormat
    {
        public string Name => "tree";

        public ExportAuthority Authority => authority;

        public int FolderDepth => 2;

        public ExportMatch Recognise(FileStart file) =>
            file.Text == "TREE" ? ExportMatch.ByContent
            : file.HasExtension(".refs") ? ExportMatch.Companion
            : ExportMatch.None;

        public ExportContent Read(ExportSource source, CancellationToken cancellation)
        {
            var parts = source
                .Companions.Select(file => Encoding.UTF8.GetString(file.Content.Span))
                .Select(name =>
                    name == "throw"
                        ? throw new InvalidOperationException("Oops.")
                        : new Part(name, [new Pin(name, "1", "N")])
                );
            return new ExportContent("A tree") { Board = new Board { Parts = [.. parts] } };
        }
    }
}
