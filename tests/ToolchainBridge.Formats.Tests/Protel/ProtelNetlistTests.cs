using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Protel;

public sealed class ProtelNetlistTests
{
    private const string Wiring = "GND: R1.2 U1-A.2; STROBE: R1.1 U1-A.1";

    private const string WireList = """
        Wire List

        <<< Component List >>>
        33µ                             R1             0603
        CHIP-5 V                        U1-A           SO8

        <<< Wire List >>>

          NODE  REFERENCE  PIN #   PIN NAME       PIN TYPE    PART VALUE

        [00002] STROBE
                R1         1                      PASSIVE     33µ
                U1-A       1       O\E\           PASSIVE     CHIP-5 V

        [00001] GND
                R1         2                      PASSIVE     33µ
                U1-A       2       D-             OPEN COLLECTORCHIP-5 V

        """;

    private static readonly string Version1 = Lines(
        "[|R1|0603|33µ||||]|[|U1-A|SO8|CHIP-5 V||||]|(|STROBE|R1-1|U1-A-1|)|(|GND|R1-2|U1-A-2|)"
    );

    private static readonly string Version2 = Lines(
        "PROTEL NETLIST 2.0|[|DESIGNATOR|R1|FOOTPRINT|0603|PARTTYPE|33µ|DESCRIPTION||Part Field 1|*|]|"
            + "[|DESIGNATOR|U1-A|FOOTPRINT|SO8|PARTTYPE|CHIP-5 V|DESCRIPTION|A chip|Manufacturer Part|ACME1234||*|]|"
            + @"(|STROBE |R1-1 33µ-1 PASSIVE|U1-A-1 CHIP-5 V-O\E\ Passive  |)|(|GND|R1-2 33µ-2 Input|U1-A-2 CHIP-5 V-D- OPEN COLLECTOR|)|"
            + "{|GND|TRACK|10|}"
    );

    private static readonly Dictionary<string, string> All = new()
    {
        ["Protel netlist, version 1"] = Version1,
        ["Protel netlist, version 2"] = Version2,
        ["Wire list"] = WireList,
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>Blank lines are fields of a Protel netlist, and the indents of a wire list are columns.</summary>
    public static MatrixTheoryData<string, string> Saved =>
        new(All.Keys, TextDecoderTests.WaysToSave.Keys.Except(["blank lines", "tab indents"]));

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_EachFormat_GivesTheBoardAndNoPassivePinOnTheChip(string name)
    {
        var export = Read(All[name]);

        Assert.Equal((name, Wiring), (export.Description, export.Board.Wiring()));
        Assert.Equal(
            [("33µ", "0603"), ("CHIP-5 V", "SO8")],
            export.Board.Parts.Select(part => (part.Value, part.Footprint))
        );
        Assert.Equal(
            (PinType.Passive, PinType.Unknown),
            (export.Board.PinOf("R1.2").Type, export.Board.PinOf("U1-A.1").Type)
        );
        Assert.Empty(export.Findings);
    }

    [Theory]
    [InlineData("Protel netlist, version 2")]
    [InlineData("Wire list")]
    public void Read_NamedPins_KeepTheirBarsAndTypes(string name) =>
        Assert.Equal(
            [("~{OE}", PinType.Unknown), ("D-", PinType.OpenCollector)],
            BoardOf(All[name]).Parts[1].Pins.Select(pin => (pin.Function, pin.Type))
        );

    [Fact]
    public void Read_Version2_GivesPartNumberAndDescription() =>
        Assert.True(BoardOf(Version2).Parts[1] is { PartNumber: "ACME1234", Description: "A chip" });

    [Fact]
    public void Read_ChipWithNothingButInputs_HasUnknownPins()
    {
        var board = BoardOf(Version2.Replace("Passive", "Input").Replace("OPEN COLLECTOR", "Input"));

        Assert.All(board.Parts[1].Pins, pin => Assert.Equal(PinType.Unknown, pin.Type));
    }

    [Fact]
    public void Read_TwoPartsOfOneReference_GiveItsPinsNoValue() =>
        Assert.Equal(
            "",
            BoardOf(Lines("[|R1|0603|0R|]") + Version1)
                .Parts.Single(part => part.Pins.Count > 0 && part.Reference == "R1")
                .Value
        );

    [Fact]
    public void Read_PinOfAPartThatIsNotListed_KeepsItAndWarns()
    {
        var export = Read(Version1.Replace("R1-2", "R1-2\nU9-4"));

        Assert.Equal("GND", export.Board.PinOf("U9.4").Net);
        Assert.Equal("protel.unlisted-parts", Assert.Single(export.Findings).Code);
    }

    [Theory]
    [InlineData("A VALUE THAT OVERRUNS ITS COLUMN BY FAR", "U1")]
    [InlineData("EXACTLY_THIRTY_TWO_CHARACTERS_AU", "U1")]
    [InlineData("CHIP", "U1_CHANNEL12")]
    [InlineData("CHIP", "U1_LEFT_CHANNEL_12")]
    public void Read_WireListWhoseColumnsRunTogether_TellsThemApart(string value, string reference)
    {
        var board = BoardOf(
            $"""
            Wire List
            <<< Component List >>>
            {value,-32}{reference,-15}SO8
            <<< Wire List >>>
            [00001] A
                    {reference,-11}{"12",-8}PIO0_4/ADC_11/TOUTPUT      {value}
            """
        );

        Assert.Equal((value, $"A: {reference}.12"), (Assert.Single(board.Parts).Value, board.Wiring()));
        Assert.True(board.Parts[0].Pins is [{ Function: "PIO0_4/ADC_11/T", Type: PinType.Output }]);
    }

    [Theory]
    [InlineData("[\n  1,\n  2\n]\n")]
    [InlineData("[\n  \"R1\"\n]\n")]
    [InlineData("[Design]\nVersion=1\n")]
    public void CanMatter_OtherFileThatStartsWithABracket_IsFalse(string text) =>
        Assert.False(DesignReader.CanMatter("notes.json", Encoding.UTF8.GetBytes(text)));

    [Theory]
    [MemberData(nameof(Saved))]
    public void Read_SavedAnotherWay_GivesTheSameBoard(string name, string way) =>
        Assert.Equal(
            Read(All[name]).Dump(),
            ExportReader
                .Read(new DesignFile("export.txt", TextDecoderTests.WaysToSave[way](All[name])), new InputSettings())
                .Dump()
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_CutOffAnywhere_IsNeverASmallerBoardInSilence(string name)
    {
        var text = All[name];
        for (
            var length = 0;
            length < text.LastIndexOf("\n        R1 ", StringComparison.Ordinal) || length < text.LastIndexOf(')');
            length++
        )
        {
            var failure = Record.Exception(() =>
                Assert.Contains(ExportReader.Read(FileOf("a.net", text[..length]), new()).Findings, found =>
                    found.Code == "input.loose-parts"
                )
            );

            Assert.True(
                failure is null or Findings.InputException { Findings: [{ Line: > 0 }] },
                $"{length}: {failure}"
            );
        }
    }

    [Fact]
    public void Read_MostResistorsWithNoNets_IsCutOff() =>
        Assert.Equal("input.cut-off", ErrorOf(Lines("[|R2|]|[|R3|]|[|C1|]|[|C2|]") + Version1).Code);

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_MutatedFile_GivesAResultOrOneFinding(string name) =>
        Mutations.Read(Encoding.UTF8.GetBytes(All[name]), 1000, bytes =>
            ExportReader.Read(new DesignFile("a.net", bytes), new()).Dump()
        );

    private static string Lines(string text) => text.Replace('|', '\n') + '\n';
}
