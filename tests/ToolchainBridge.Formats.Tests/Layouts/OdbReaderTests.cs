using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static ToolchainBridge.Formats.Tests.Exports;
using static ToolchainBridge.Formats.Tests.Layouts.LayoutSpecimens;

namespace ToolchainBridge.Formats.Tests.Layouts;

public sealed class OdbReaderTests
{
    [Theory]
    [InlineData("")]
    [InlineData("odb/")]
    public void Read_ZipOfCompressedMembers_GivesTheSameBoard(string top)
    {
        var zip = Zip(
            "job.zip",
            [.. Job().Files(top).Select(file => new DesignFile(file.Path + ".Z", Compress(file.Content.Span)))]
        );

        Assert.Equal(Read(Job().Files()).Dump(), ExportReader.Read(zip, new InputSettings()).Dump());
    }

    [Fact]
    public void Read_MutatedCompressedMember_GivesAResultOrOneFinding()
    {
        var files = Job().Files().ToLookup(file => file.Path.EndsWith(Eda, StringComparison.Ordinal));

        Mutations.Read(Compress(files[true].Single().Content.Span), 400, bytes =>
            Read([.. files[false], new($"job/{Eda}.Z", bytes)])
        );
    }

    [Fact]
    public void Read_NoUnits_TakesInchesAndMils()
    {
        var job = Job().ToDictionary(member => member.Key, member => member.Value.Replace("UNITS=MM|", ""));

        var pad = job.With(Top, "rect1000x600", "rect100x60").Board().PadOf("R1.1");

        Assert.Equal((new Point(101.6, 127), 2.54, 1.524), (pad.Position, pad.Width, pad.Height));
    }

    [Theory]
    [InlineData("s500", "0", 0.5, 0.5, false, 0)]
    [InlineData("oval900x400", "1", 0.9, 0.4, true, 270)]
    [InlineData("rect900x400xr50", "8 30", 0.9, 0.4, false, 330)]
    [InlineData("rect900x400xr200x13", "9 30", 0.9, 0.4, true, 30)]
    [InlineData("rect20x10 I", "0", 0.508, 0.254, false, 0)]
    [InlineData("rect900x400_45", "0", 0.9, 0.4, false, 315)]
    [InlineData("custom", "0", 0.8, 0.4, false, 0)]
    public void Read_Symbol_GivesThePadsShape(
        string symbol,
        string orientation,
        double width,
        double height,
        bool isRound,
        double angle
    )
    {
        var job = Job().With(Top, "rect1000x600", symbol).With(Top, "P 4 5 0 P 0 0", $"P 4 5 0 P 0 {orientation}");
        job["symbols/custom/features"] = "UNITS=MM|S P 0|OB -.4 -.2 I|OS -.4 .2|OS .4 .2|OS .4 -.2|OE|SE|";

        var pad = job.Board().PadOf("R1.1");

        Assert.Equal((width, height, isRound, angle), (pad.Width, pad.Height, pad.IsRound, pad.Rotation));
    }

    [Fact]
    public void Read_UnknownSymbol_IsNotProbedAndSaysSo()
    {
        var export = Read(Job().With(Top, "rect1000x600", "dogbone1x2").Files());

        Assert.Equal(
            (Sides.None, "odb.unknown-symbol"),
            (export.Board.PadOf("R1.1").Access, Assert.Single(export.Findings).Code)
        );
    }

    [Theory]
    [InlineData("P 8 2 3 P 0 0|", Sides.None)] // No wider than the hole.
    [InlineData("P 8 2 2 P 0 0|P 8 2 1 N 0 0|", Sides.None)]
    [InlineData("P 8 2 1 N 0 0|P 8 2 2 P 0 0|", Sides.Top)]
    [InlineData("L 7 2 9 2 1 P 0|", Sides.Top)]
    [InlineData("S P 0|OB 7 1 I|OS 7 3|OS 9 3|OS 9 1|OE|SE|", Sides.Top)]
    [InlineData("S P 0|OB 7 1 I|OS 7 3|OS 9 3|OS 9 1|OE|OB 8.5 2 H|OC 8.5 2 8 2 N|OE|SE|", Sides.None)]
    public void Read_MaskFeature_OpensTheViaOrNot(string features, Sides access) =>
        Assert.Equal(access, Job().With(TopMask, "P 8 2 2 P 0 0|", features).Board().Via().Access);

    [Fact]
    public void Read_HoleListedAfterAnotherIsland_BelongsToTheOneAroundIt()
    {
        var job = Job().With(Inner, "OB 16 6 H", "OB 0 0 I|OS 0 0.5|OS 0.5 0.5|OE|OB 16 6 H");

        Assert.Equal([1, 0], Read(job.Files(), wantsCopper: true).Board.Copper.Zones.Select(zone => zone.Holes.Count));
    }

    [Fact]
    public void Read_OpeningSmallerThanItsPad_LeavesOnlyThatOpen() =>
        Assert.Equal(
            new PadLand(new Point(4, 5), 0.2, 0.2, IsRound: true),
            Job().With(TopMask, "P 4 5 0", "P 4 5 3").Board().PadOf("R1.1").LandOn(Sides.Top)
        );

    [Fact]
    public void Read_CopperOffItsPin_IsProbedWhereItLies()
    {
        var pad = Job().With(Top, "P 4 5", "P 3.4 5").With(TopMask, "P 4 5", "P 3.4 5").Board().PadOf("R1.1");

        Assert.Equal(
            (new Point(4, 5), new PadLand(new Point(3.4, 5), 1, 0.6, IsRound: false)),
            (pad.Position, pad.LandOn(Sides.Top))
        );
    }

    [Fact]
    public void Read_LineOnADrillLayer_IsASlot()
    {
        var pad = Job()
            .With("steps/pcb/layers/drill/features", "P 15 6 0 P 0 0", "L 15 5.8 15 6.2 0 P 0")
            .Board()
            .PadOf("J1.1");

        Assert.Equal((0.8, new Point(0.8, 1.2)), (pad.Drill, pad.SlotSize));
    }

    [Theory]
    [InlineData("SNT TOP B 0 0", "SNT TOP B 0 1")]
    [InlineData("SNT TOP T 0 0", "SNT TOP T -1 -1")]
    [InlineData("SNT TOP T 0 0|FID C 0 0|", "")]
    public void Read_PadLinkedWronglyOrNotAtAll_IsFoundByItsPlace(string link, string replacement) =>
        Assert.Equal(Job().Board().Pads, Job().With(Eda, link, replacement).Board().Pads);

    [Fact]
    public void Read_OlderAltium_TakesTheCommentAndDropsThePinsPrefix()
    {
        var job = Job()
            .With(Eda, "Some tool", "Altium Designer")
            .With(TopParts, "???", "10k")
            .With(TopParts, "PRP Value '4k7'|", "");

        var board = job.With(TopParts, "1 0 1|", "1 0 R1-1|").Board();

        Assert.Equal((Wiring, "10k"), (board.Wiring(), board.Parts[1].Value));
    }

    [Theory]
    [InlineData("MOUNTING_STATUS 'DNP'", true)]
    [InlineData("DNP 'yes'", true)]
    [InlineData("DNP 'no'", false)]
    [InlineData("Note 'Fit this by hand,|DNP on some'", false)]
    [InlineData("Assembly_Lite 'DNP'", false)]
    [InlineData("Mount 'Surface'", false)]
    public void Read_Property_MayLeaveThePartOff(string property, bool isDnp) =>
        Assert.Equal(isDnp, Job().With(TopParts, ";0=1,1|", $";0=1|PRP {property}|").Board().Parts[1].IsDnp);

    [Fact]
    public void Read_CopperNotWanted_LeavesInnerLayersAndTracksUnparsed()
    {
        var job = Job().With(Inner, "S P 0", "garbage").With(Top, "L 4 5 4 7", "L garbage");

        Assert.Equal(Wiring, job.Board().Wiring());
        Assert.Equal("odb.syntax", ErrorOf(() => Read(job.Files(), wantsCopper: true)).Code);
    }

    [Fact]
    public void Read_NegativeCopper_SaysThatItIsNotExact() =>
        Assert.Equal(
            "layout.negative-copper",
            Assert.Single(Read(Job().With(Inner, "S P", "S N").Files(), wantsCopper: true).Findings).Code
        );

    [Theory]
    [InlineData(TopParts)]
    [InlineData(Top)]
    public void Read_MemberCutOffAtAnyLine_IsAnErrorInIt(string member)
    {
        var text = Job()[member];
        foreach (var length in Enumerable.Range(0, text.Length).Where(end => end == 0 || text[end - 1] == '|'))
        {
            var error = ErrorOf(() => new Dictionary<string, string>(Job()) { [member] = text[..length] }.Board());

            Assert.Equal(("input.cut-off", $"job/{member}"), (error.Code, error.File));
        }
    }

    [Theory]
    [InlineData(Top, "P 6 5", "P 6 five", "odb.syntax", 7)]
    [InlineData(Top, "P 6 5", "P 6 5e9", "input.over-limit", 7)]
    [InlineData(Eda, "NET SIG", "NXT SIG", "odb.syntax", 5)]
    [InlineData(TopParts, "N 2 0 2", "N 3 0 2", "odb.syntax", 9)]
    public void Read_GarbledMember_SaysWhere(string member, string text, string garbled, string code, int line)
    {
        var error = ErrorOf(() => Job().With(member, text, garbled).Board());

        Assert.Equal((code, $"job/{member}", line), (error.Code, error.File, error.Line));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void Read_SymbolsThatHoldThemselvesOrMultiply_AreOverTheLimit(int symbols)
    {
        var job = Job().With(Top, "rect1000x600", "own0");
        for (var i = 0; i < symbols; i++)
        {
            job[$"symbols/own{i}/features"] = $"$0 own{(symbols == 1 ? 0 : i + 1)}|P 0 0 0 P 0 0|P 0 0 0 P 0 0|";
        }

        Assert.Equal("input.over-limit", ErrorOf(() => job.Board()).Code);
    }

    [Theory]
    [InlineData("NAME=PCB|FLIP=YES", "layout.panel")]
    [InlineData("NAME=PCB|NX=2000000000|NY=2000000000|DX=1", "input.over-limit")]
    public void Read_PanelThatCannotBeRepeated_SaysSo(string repeat, string code)
    {
        var job = Job().With(Matrix, "STEP {", "STEP {|NAME=PANEL|}|STEP {");
        job["steps/panel/stephdr"] = $"STEP-REPEAT {{|{repeat}|}}|";
        IReadOnlyList<Finding> findings = [];

        var failure = Record.Exception(() => findings = Read(job.Files()).Findings);

        Assert.Equal(code, Assert.Single((failure as InputException)?.Findings ?? findings).Code);
    }

    /// <summary>
    /// Unix compress in its plainest form: each byte is a code, and codes widen as the decoder's table fills.
    /// </summary>
    private static byte[] Compress(ReadOnlySpan<byte> bytes)
    {
        List<byte> packed = [0x1F, 0x9D, 0x90];
        var (pending, bits) = (0, 0);
        for (var i = 0; i < bytes.Length; i++)
        {
            pending |= bytes[i] << bits;
            for (bits += int.Log2(256 + i) + 1; bits >= 8; bits -= 8, pending >>= 8)
            {
                packed.Add((byte)pending);
            }
        }

        return bits > 0 ? [.. packed, (byte)pending] : [.. packed];
    }
}
