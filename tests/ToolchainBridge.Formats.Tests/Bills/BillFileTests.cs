using System.Text;
using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Bills.Workbooks;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Bills;

/// <summary>The files that a bill comes in, and those that are no bill.</summary>
public sealed class BillFileTests
{
    private const string Table =
        "Demo board\nQty|Designator|Value|MPN\n3|R1, R2-R3|330|\n1|C1|1µF|\n0|R4|10k|\n1|U1|Chip|ACME1234";

    private static readonly Dictionary<string, DesignFile> Forms = new()
    {
        ["quoted"] = FileOf("bom.csv", $"\"{Table.Replace("|", "\",\"").Replace("\n", "\"\n\"")}\"\n"),
        ["semicolons"] = FileOf("bom.csv", Table.Replace('|', ';')),
        ["tabs"] = FileOf("bom.tsv", Table.Replace('|', '\t')),
        ["tabs called a workbook"] = FileOf("bom.xls", Table.Replace('|', '\t')),
        ["padded"] = FileOf("bom.txt", Table.Replace("|", "\u00A0 | ")),
        ["columns reversed"] = FileOf(
            "bom.csv",
            string.Join('\n', Table.Split('\n').Select(row => string.Join(';', row.Split('|').Reverse())))
        ),
        ["xlsx"] = Xlsx(("Costs", "Month|Amount\nMay|3"), ("Parts", Table)),
        ["xls"] = Xls(Table),
        ["zipped"] = Zip("fab.zip", Xlsx(("Parts", Table))),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Read_AnyForm_GivesTheSameBoard(string form)
    {
        var board = BoardIn(Forms[form]);

        Assert.Equal(
            ("C1=1µF R1=330 R2=330 R3=330 R4=10k U1=Chip", "C1 R1 R2 R3 -R4 U1"),
            (board.Values(), board.Fitting())
        );
        Assert.Equal(JsonSerializer.Serialize(BoardIn(Forms["quoted"])), JsonSerializer.Serialize(board));
    }

    [Theory]
    [MemberData(nameof(TextDecoderTests.Ways), MemberType = typeof(TextDecoderTests))]
    public void Read_SavedAnotherWay_GivesTheSameBoard(string way) =>
        Assert.Equal(
            JsonSerializer.Serialize(BoardIn(Forms["quoted"])),
            JsonSerializer.Serialize(
                BoardIn(new DesignFile("bom.csv", TextDecoderTests.WaysToSave[way](Table.Replace('|', ';'))))
            )
        );

    [Theory]
    [InlineData("DNP", "R1 R2", "C1 -R1 -R2 R3 -R4 U1")]
    [InlineData("Not fitted", "Ref|Value\nR1|330\nR8|1k\nR9|1k", "C1 ?R1 R2 R3 -R4 -R8 -R9 U1")]
    [InlineData("Bottom", "Ref|Value\nR9|1k", "C1 R1 R2 R3 -R4 R9 U1")]
    [InlineData("Lite", "Ref|Value\nR1-R3|330\nC1|1u", "C1 R1 R2 R3 -R4 ?U1")]
    [InlineData(".Old", "Ref|Value\nR9|1k", "C1 R1 R2 R3 -R4 U1")]
    [InlineData("Change log", "Ref|Description\nR1|DNP", "C1 R1 R2 R3 -R4 U1")]
    public void Read_SecondSheet_CountsForWhatItIs(string name, string text, string expected) =>
        Assert.Equal(expected, BoardIn(Xlsx(("Parts", Table), (name, text))).Fitting());

    [Theory]
    [InlineData("Ref|Val|Package|PosX|PosY|Rot|Side\nR1|1k|0603|1|2|0|top")]
    [InlineData("Designator|Comment|Layer|Center-X(mm)|Center-Y(mm)|Rotation|Description\nR1|1k|Top|1|2|0|Resistor")]
    [InlineData("part|pin|net|open_found_by_scan\nR1|1|A|yes")]
    [InlineData("marker|part|cells|gates|side|x_mm|y_mm\nB1|U1|4|9|top|1|2")]
    [InlineData("Reference|Description|Amount\nINV-20931|Solder paste|3")]
    [InlineData("Name|Value\nWidth|30")]
    public void Read_TableThatIsNoBill_IsLeftAlone(string text)
    {
        var (netlist, csv) = (FileOf("a.net", Specimens.Netlist), FileOf("table.csv", text.Replace('|', ',')));

        var design = DesignOf(netlist, csv, Xlsx(("Sheet1", text)));

        Assert.Empty(design.Findings);
        Assert.Equal(["a.net"], design.UsedFiles);
        Assert.False(DesignReader.CanMatter(csv.Path, csv.Content));
    }

    [Fact]
    public void CanMatter_HeadingsThatOnlyASettingExplains_IsTrue() =>
        Assert.True(DesignReader.CanMatter("teile.csv", "Wo;Was\nR1;1k\n"u8.ToArray()));

    [Theory]
    [InlineData("Ref,Value,Qty\nR1,1k,1\n\"R2, R", 3)]
    [InlineData("Ref,Value,Qty\nR1,1k,1\nR2,1", 3)]
    public void Read_TextThatIsCutOff_IsAnError(string text, int line)
    {
        var error = ErrorOf(text, "bom.csv");

        Assert.Equal(("input.cut-off", line), (error.Code, error.Line));
    }

    [Fact]
    public void Read_WorkbookThatIsCutOff_IsAnError() =>
        Assert.Equal(
            "bill.bad-workbook",
            ErrorOf(() => BoardIn(Forms["xlsx"] with { Content = Forms["xlsx"].Content[..^40] })).Code
        );

    [Fact]
    public void Read_RangesOfMillionsOfParts_AreOverTheLimit() =>
        Assert.Equal(
            "input.over-limit",
            ErrorOf($"Ref;Value\n{string.Concat(Enumerable.Repeat("R1-R9999 ", 500))};1k\n", "bom.csv").Code
        );

    [Fact]
    public void Read_WorkbookThatClaimsToExpandTooFar_IsOverTheLimit()
    {
        // The size of a member stands 24 bytes into its entry in the directory.
        var bytes = Forms["xlsx"].Content.ToArray();
        bytes[bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + 27] = 0x7F;

        Assert.Equal("input.over-limit", ErrorOf(() => BoardIn(new DesignFile("bom.xlsx", bytes))).Code);
    }

    [Theory]
    [InlineData("<sheetData>", "<a>", 200, "input.over-limit")]
    [InlineData("<worksheet", "<!DOCTYPE worksheet [<!ENTITY value '1k'>]>", 1, "bill.bad-workbook")]
    public void Read_WorkbookWithDeepXmlOrEntities_IsRefused(string before, string inserted, int count, string code)
    {
        var members = Members(("Parts", Table));
        var text = Encoding.UTF8.GetString(members[^1].Content.Span);
        members[^1] = FileOf(
            members[^1].Path,
            text.Replace(before, string.Concat(Enumerable.Repeat(inserted, count)) + before)
        );

        Assert.Equal(code, ErrorOf(() => BoardIn(Zip("bom.xlsx", members))).Code);
    }

    [Theory]
    [InlineData("quoted")]
    [InlineData("semicolons")]
    [InlineData("xls")]
    [InlineData("xlsx")]
    public void Read_MutatedFile_GivesAResultOrOneFinding(string form) =>
        Mutations.Read(Forms[form].Content.ToArray(), 600, bytes => BoardIn(Forms[form] with { Content = bytes }));

    [Fact]
    public void Read_MutatedSheetOfAWorkbook_GivesAResultOrOneFinding()
    {
        var members = Members(("Parts", Table));

        Mutations.Read(members[^1].Content.ToArray(), 400, bytes =>
            BoardIn(Zip("bom.xlsx", [.. members[..^1], members[^1] with { Content = bytes }]))
        );
    }

    private static Board BoardIn(DesignFile file) => ExportReader.Read(file, new InputSettings()).Board;
}
