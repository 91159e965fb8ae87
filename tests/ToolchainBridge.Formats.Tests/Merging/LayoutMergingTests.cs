using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Tests.Layouts;
using static ToolchainBridge.Formats.Tests.Exports;
using static ToolchainBridge.Formats.Tests.Layouts.LayoutSpecimens;

namespace ToolchainBridge.Formats.Tests.Merging;

/// <summary>ODB++ and IPC-2581 beside other exports of the same board.</summary>
public sealed class LayoutMergingTests
{
    /// <summary>The specimen from an origin 100 mm to the left and 50 mm below, with its via covered.</summary>
    private const string Ipc = """
        P  UNITS CUST 1
        327SIG              R1    -1          A01X+104000Y+055000X1000Y0600R000 S2
        327GND              R1    -2          A01X+106002Y+055000X1000Y0600R000 S2
        317SIG              J1    -1    D0800PA00X+115000Y+056000X1500Y0000R000 S0
        317GND              J1    -2    D0800PA00X+115000Y+054000X1500Y0000R000 S0
        317GND              VIA        MD0300PA00X+108000Y+052000X0600Y0000R000 S3
        999
        """;

    private const string Netlist = """
        (export (version D)
          (components (comp (ref J1) (value Header)) (comp (ref R1) (value "4k7")))
          (nets (net (code 1) (name SIG) (node (ref R1) (pin 1)) (node (ref J1) (pin 1) (pintype output)))
            (net (code 2) (name GND) (node (ref R1) (pin 2)) (node (ref J1) (pin 2)))))
        """;

    [Theory]
    [InlineData("odb")]
    [InlineData("ipc2581")]
    public void Merge_BesideIpc356_KeepsThatFilesPlacesAndCover(string format)
    {
        DesignFile[] files = [.. LayoutTests.FilesOf(format), FileOf("a.d356", Ipc)];

        var design = DesignReader.Read(files, [], new InputSettings(), new ReadOptions { WantsCopper = true });

        Assert.Empty(design.Findings);
        Assert.Equal(
            BoardOf(Ipc).Pads.Select(pad => (pad.Position, pad.Access)),
            design.Board.Pads.Select(pad => (pad.Position, pad.Access))
        );
        Assert.Equal(("4k7", new Point(103, 54)), (design.Board.Parts[1].Value, design.Board.Parts[1].Body[0]));
        Assert.Equal(
            (new Point(100, 50), new Point(104, 55)),
            (design.Board.Outline[0][0], design.Board.Copper.Tracks[0].Path[0])
        );
    }

    [Fact]
    public void Merge_Ipc356ThatNamesNoParts_StillGivesTheOrigin()
    {
        var design = Beside(
            Ipc.With("R1    -1", "        ")
                .With("R1    -2", "        ")
                .With("J1    -1", "        ")
                .With("J1    -2", "        ")
        );

        Assert.Equal((Wiring, new Point(104, 55)), (design.Board.Wiring(), design.Board.PadOf("R1.1").Position));
    }

    [Fact]
    public void Merge_Ipc356ThatNumbersPinsOtherwise_MatchesThemByPlace()
    {
        Assert.Empty(Beside(Ipc.With("J1    -1", "J1    -7").With("J1    -2", "J1    -8")).Findings);
        Assert.Contains(
            "J1.1 is on GND here and on SIG there",
            Assert.Single(Beside(Ipc.With("SIG              J1    -1", "GND              J1    -7")).Findings).Message
        );
    }

    [Theory]
    [InlineData("X+103800Y+055000X1000Y0600", 103.8)]
    [InlineData("X+104200Y+055000X1000Y0600", 104)] // The offset is not mirrored.
    [InlineData("X+103000Y+055000X4000Y4000", 104)] // A box around an irregular pad.
    public void Merge_Ipc356ThatGivesTheMiddleOfOffsetCopper_IsNoDifference(string record, double x)
    {
        var job = Job().With(Top, "P 4 5", "P 3.8 5").With(TopMask, "P 4 5", "P 3.8 5");

        var design = DesignOf([
            .. job.Files(),
            FileOf("a.d356", Ipc.With("X+106002", "X+106000").With("X+104000Y+055000X1000Y0600", record)),
        ]);

        Assert.Empty(design.Findings);
        Assert.Equal(new Point(x, 55), design.Board.PadOf("R1.1").Position);
    }

    [Fact]
    public void Merge_Ipc356WithAPartMoved_SaysSoAndFollowsTheLayout()
    {
        var design = Beside(Ipc.With("X+104000", "X+101000"));

        Assert.Equal(
            ("input.places-differ", new Point(104, 55)),
            (Assert.Single(design.Findings).Code, design.Board.PadOf("R1.1").Position)
        );
    }

    [Fact]
    public void Merge_Ipc356AtAnotherScale_SaysThatNoShiftFits() =>
        Assert.Contains(Beside(Ipc.With("CUST 1", "CUST 0")).Findings, finding =>
            finding.Code == "input.frames-differ"
        );

    [Theory]
    [InlineData("sm[tb]")]
    [InlineData("(sm[tb]|drill)")]
    public void Merge_LayoutWithNoMaskOrNoVias_TakesThemFromIpc356(string layers)
    {
        var xml = Ipc2581ReaderTests.Without(layers);

        var board = DesignOf(FileOf("a.xml", xml), FileOf("a.d356", Ipc.With("S3", "S1"))).Board;

        Assert.Equal(Sides.Bottom, board.Via().Access);
    }

    [Fact]
    public void Merge_BesideASchematic_FillsInWhatTheLayoutLacks()
    {
        var design = DesignOf([.. Job().Files(), FileOf("a.d356", Ipc), FileOf("a.net", Netlist)]);

        Assert.Empty(design.Findings);
        Assert.Equal(("Header", PinType.Output), (design.Board.Parts[0].Value, design.Board.PinOf("J1.1").Type));
    }

    [Fact]
    public void Merge_ValueWithUnderscoresForWhatIsNotAscii_IsNoDifference() =>
        Assert.Empty(
            DesignOf([
                .. Job().With(TopParts, "'4k7'", "'1__F'").Files(),
                FileOf("a.net", Netlist.With("4k7", "1 µF")),
            ]).Findings
        );

    [Fact]
    public void Merge_BothLayouts_ReadsOdbAndIsNoRivalry()
    {
        var finding = Assert.Single(DesignOf([.. Job().Files(), FileOf("a.xml", Xml)]).Findings);

        Assert.Equal(("input.not-needed", "a.xml"), (finding.Code, finding.File));
    }

    private static Design Beside(string ipc) => DesignOf([.. Job().Files(), FileOf("a.d356", ipc)]);
}
