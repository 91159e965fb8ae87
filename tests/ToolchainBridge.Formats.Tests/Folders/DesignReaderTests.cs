using System.Buffers.Binary;
using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Folders;

public sealed class DesignReaderTests
{
    private static readonly DesignFile Pcb = FileOf("a.kicad_pcb", Specimens.Pcb);
    private static readonly DesignFile Netlist = FileOf("a.net", Specimens.Netlist);
    private static readonly DesignFile Ipc = FileOf("a.ipc", Specimens.Ipc);
    private static readonly DesignFile Bsdl = FileOf("chip.bsd", Specimens.Bsdl);

    [Theory]
    [InlineData("README.md", "Copy this line:\n317GND              VIA        MD0300PA00X+015000Y+005000")]
    [InlineData("empty.txt", "")]
    [InlineData("a.pdf", "%PDF-1.4\n\0\0")]
    [InlineData("a-F_Cu.gbr", "G04 top*\n%FSLAX46Y46*%")]
    [InlineData("a.kicad_sch", "(kicad_sch (version 20231120))")]
    [InlineData("bom.xml", "<?xml version=\"1.0\"?><export><row/></export>")]
    [InlineData("a2581.ipc", "<?xml version=\"1.0\"?><IPC-2581/>")]
    [InlineData("bus.vcd", "$date today $end")]
    [InlineData("tbridge.json", "{}")]
    [InlineData("top.vhd", "-- Logic\nentity top is port (a : in bit); end top;")]
    [InlineData("cells.bsd", "-- Cell types\npackage cells is end cells;")]
    [InlineData("a.kicad_pcb-bak", Specimens.Pcb)]
    [InlineData("_autosave-a.kicad_pcb", Specimens.Pcb)]
    [InlineData("~a.kicad_pcb.lck", "{}")]
    [InlineData("._a.kicad_pcb", "\0\x05")]
    [InlineData("a-backups/a-2026.zip", "PK")]
    [InlineData(".history/a.kicad_pcb", Specimens.Pcb)]
    [InlineData("b.net.part", Specimens.Netlist)]
    public void Read_OtherFile_CannotMatterAndIsPassedOverQuietly(string path, string text)
    {
        var design = DesignOf(Netlist, FileOf(path, text));

        Assert.False(DesignReader.CanMatter(path, Encoding.UTF8.GetBytes(text)));
        Assert.Empty(design.Findings);
        Assert.Equal(["a.net"], design.UsedFiles);
    }

    [Theory]
    [MemberData(nameof(Specimens.Names), MemberType = typeof(Specimens))]
    public void CanMatter_ExportUnderAnyName_IsTrue(string name) =>
        Assert.True(DesignReader.CanMatter("export.txt", Encoding.Unicode.GetBytes(Specimens.All[name])));

    [Theory]
    [InlineData("-- a comment\n")]
    [InlineData("C  a comment\n")]
    public void CanMatter_HeadThatIsAllComments_IsTrue(string line) =>
        Assert.True(
            DesignReader.CanMatter(
                "a.txt",
                Encoding
                    .UTF8.GetBytes(string.Concat(Enumerable.Repeat(line, 2000)))
                    .AsMemory(0, DesignReader.HeadLength)
            )
        );

    [Theory]
    [InlineData("a.net", "")]
    [InlineData("a.net", "(expo")]
    [InlineData("a.D356", "garbage")]
    [InlineData("a.txt", "P  JOB x\n327GND")]
    [InlineData("bsdl/chip.bsd", "-- Cut off in its header")]
    [InlineData("fab.zip", "PK\x03\x04")]
    public void Read_DamagedExportBesideAGoodOne_IsAnError(string path, string text) =>
        Assert.Equal(path, ErrorOf(() => DesignOf(Pcb, FileOf(path, text))).File);

    [Fact]
    public void Read_NetlistOfAnotherTool_IsAWarningOrTheOnlyError()
    {
        var pads = FileOf("pads.net", "*PADS-PCB*");

        Assert.Equal("input.unknown-format", Assert.Single(DesignOf(Pcb, pads).Findings).Code);
        Assert.Equal("pads.net", ErrorOf(() => DesignOf(pads)).File);
    }

    [Fact]
    public void Read_NoBoardOrNetlist_IsOneError() =>
        Assert.Equal("input.no-export", ErrorOf(() => DesignOf(Bsdl)).Code);

    [Theory]
    [InlineData(Specimens.Pcb, Specimens.Pcb, "inputs.board")]
    [InlineData(Specimens.Ipc, Specimens.Ipc, "inputs.ipc356")]
    [InlineData(Specimens.Netlist, Specimens.Xml, "inputs.netlist")]
    public void Read_Rivals_NamesBothAndTheSetting(string one, string other, string setting)
    {
        var error = ErrorOf(() => DesignOf(FileOf("rev-b", other), FileOf("rev-a", one)));

        Assert.EndsWith(": rev-a and rev-b.", error.Message);
        Assert.Contains(setting, error.Remedy);
    }

    [Fact]
    public void Read_SettingsThatPickOrIgnore_SettleRivals()
    {
        DesignFile[] files =
        [
            Pcb,
            Netlist,
            FileOf("old.net", "(export"),
            Ipc with
            {
                Path = "fab/b.ipc",
            },
            FileOf("junk/x.bsd", ""),
        ];
        var settings = new InputSettings { Ipc356 = @".\FAB\b.ipc", Ignore = ["old.*", "junk/"] };

        Assert.Equal(["a.kicad_pcb", "a.net", "fab/b.ipc"], DesignReader.Read(files, [], settings).UsedFiles);
        Assert.Contains(
            "a.kicad_pcb",
            ErrorOf(() => DesignReader.Read(files, [], settings with { Board = "b.kicad_pcb" })).Remedy
        );
    }

    [Fact]
    public void Read_SubFolders_GiveBsdlButNoBoardWhenTheFolderHasItsOwn()
    {
        DesignFile[] below = [Pcb with { Path = "old/a.kicad_pcb" }, Bsdl with { Path = "bsdl/chip.bsd" }];

        var design = DesignOf([Netlist, .. below]);

        Assert.Equal(["a.net", "bsdl/chip.bsd"], design.UsedFiles);
        Assert.Equal("input.in-subfolder", Assert.Single(design.Findings).Code);
        Assert.Equal(["bsdl/chip.bsd", "old/a.kicad_pcb"], DesignOf(below).UsedFiles);
    }

    [Fact]
    public void Read_OurOwnProbePoints_AreNoExport() =>
        Assert.Equal(
            ["a.ipc"],
            DesignOf(Ipc, FileOf("probe-points.ipc", "C  ToolchainBridge probe points\n" + Specimens.Ipc)).UsedFiles
        );

    [Fact]
    public void Read_FabricationArchive_IsLookedInto()
    {
        var inner = Zip(@"out\fab.zip", FileOf("top.gbr", "G04*"), Ipc, FileOf("__MACOSX/._a.ipc", "\0"));

        var design = DesignOf(Netlist, Zip("release.zip", inner, Bsdl));

        Assert.Equal(["a.net", "release.zip"], design.UsedFiles);
        Assert.Equal((5, "release.zip/chip.bsd"), (design.Board.Pads.Count, design.Devices[0].File));
    }

    [Fact]
    public void Read_ArchivedExportBesideALooseOne_IsARivalOnlyIfItDiffers()
    {
        Assert.Equal(["a.ipc"], DesignOf(Ipc, Zip("fab.zip", Ipc)).UsedFiles);
        Assert.Contains(
            "a.ipc and fab.zip/a.ipc",
            ErrorOf(() => DesignOf(Ipc, Zip("fab.zip", FileOf("a.ipc", "C\n" + Specimens.Ipc)))).Message
        );
    }

    [Theory]
    [InlineData(Limits.ExpandedBytes + 1, "input.over-limit")]
    [InlineData(20_000, "input.bad-archive")]
    public void Read_ArchiveThatStatesAHugeOrFalseSize_IsRefusedUnexpanded(int stated, string code)
    {
        const int SizeInDirectoryEntry = 24;
        var bytes = Zip("a.zip", FileOf("a.net", Specimens.Netlist + new string(' ', 100_000))).Content.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + SizeInDirectoryEntry),
            stated
        );

        Assert.Equal(code, ErrorOf(() => DesignOf(new DesignFile("a.zip", bytes))).Code);
    }

    [Fact]
    public void Read_ArchiveOfTooManyFiles_IsOverTheLimit() =>
        Assert.Equal(
            "input.over-limit",
            ErrorOf(() =>
                DesignOf(
                    Zip(
                        "a.zip",
                        [.. Enumerable.Range(0, Limits.ArchiveEntries + 1).Select(index => FileOf($"{index}", ""))]
                    )
                )
            ).Code
        );

    [Fact]
    public void Read_LibraryWithBadFiles_UsesTheRestAndWarnsOnce()
    {
        DesignFile[] library = [FileOf("x.bsd", ""), FileOf("y.zip", "PK"), Zip("maker.zip", Bsdl), Pcb];

        var design = DesignReader.Read([Netlist, Bsdl], library, new InputSettings());

        Assert.Equal(
            [("chip.bsd", false), ("maker.zip/chip.bsd", true)],
            design.Devices.Select(device => (device.File, device.IsFromLibrary))
        );
        Assert.Equal((Severity.Warning, "x.bsd"), (Assert.Single(design.Findings).Severity, design.Findings[0].File));
        Assert.Contains("y.zip", design.Findings[0].Message);
    }
}
