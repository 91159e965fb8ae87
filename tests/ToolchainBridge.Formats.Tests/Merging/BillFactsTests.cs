using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Tests.Bills;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Merging;

public sealed class BillFactsTests
{
    [Fact]
    public void Merge_BillBesideIpc_GivesValuesNumbersAndMarks()
    {
        var design = DesignOf(
            Ipc("R1 R2 U1"),
            Csv("Ref;Description;MPN;Qty|R1;RES 10K OHM;RC1;1|R2;RES 0 OHM;RC2;0|U1;BUFFER OPEN DRAIN;SN74LVC1G07;1")
        );

        Assert.Equal(
            ("R1=10K OHM R2=0 OHM U1=SN74LVC1G07", "R1 -R2 U1"),
            (design.Board.Values(), design.Board.Fitting())
        );
        Assert.True(design.Board.Parts[2] is { PartNumber: "SN74LVC1G07", Description: "BUFFER OPEN DRAIN" });
        Assert.Empty(Warnings(design));
        Assert.Equal(["a.ipc", "bom.csv"], design.UsedFiles);
    }

    [Theory]
    [InlineData("R1 R2 R3", "Ref;Value|R1-R3;1k", "R2", "R1 -R2 R3", "")]
    [InlineData("R1 R2 R3", "Ref;Value|R1 R3;1k", "R2", "R1 -R2 R3", "")]
    [InlineData("R1 R2 R3", "", "R2", "R1 -R2 R3", "")]
    [InlineData("R1 R2", "Ref;Value;Fitted|R1 R2;1k;yes", "R2", "R1 ?R2", "bill.fitting-unclear")]
    [InlineData("R1 R2 R3", "Ref;Value|R1 R2;1k", "", "R1 R2 ?R3", "bill.fitting-unclear")]
    [InlineData("R1 R2 U1", "Ref;Value|U1;Chip", "", "R1 R2 U1", "bill.partial")]
    [InlineData("R1 R2", "Ref;Value|R1-R3;1k", "", "R1 R2", "input.parts-differ")]
    public void Merge_BillAndListOfPartsLeftOff_SayWhatIsFitted(
        string parts,
        string bill,
        string leftOff,
        string fitting,
        string warnings
    )
    {
        var design = DesignOf(Ipc(parts), Csv(bill), Csv(leftOff, "dnp.txt"));

        Assert.Equal((fitting, warnings), (design.Board.Fitting(), Warnings(design)));
    }

    [Theory]
    [InlineData("Ref;Value|R_TERM1;1k", "R_TERM=1k", "R_TERM")]
    [InlineData("Ref;Value|R_TERM1;1k|R_TERM2;0R", "R_TERM=", "R_TERM")]
    [InlineData("Ref;Value|R_TERM1;1k|R_TERM2;DNP", "R_TERM=", "?R_TERM")]
    public void Merge_ReferenceCutToSixCharacters_TakesOnlyWhatIsCertain(string bill, string values, string fitting)
    {
        var board = DesignOf(Ipc("R_TERM"), Csv(bill)).Board;

        Assert.Equal((values, fitting), (board.Values(), board.Fitting()));
    }

    [Theory]
    [InlineData("R1", "4k7", "4.7K 1%", "4k7", "ACME1", "")]
    [InlineData("C1", "100n", "0.1uF", "100n", "ACME1", "")]
    [InlineData("R1", "Res1", "33", "33", "ACME1", "")]
    [InlineData("U1", "74HC245", "SN74AHC245PW", "74HC245", "ACME1", "")]
    [InlineData("R1", "10k", "0R", "10k", "", "input.parts-differ")]
    [InlineData("U1", "W25Q32", "W25Q64JV", "W25Q32", "", "input.parts-differ")]
    public void Merge_ValueInBoth_KeepsTheNetlistsAndReportsADifference(
        string part,
        string drawn,
        string bought,
        string value,
        string description,
        string warnings
    )
    {
        var design = DesignOf(Netlist($"{part}={drawn}"), Csv($"Ref;Value;Description|{part};{bought};ACME1"));

        Assert.Equal(
            (value, description, warnings),
            (design.Board.Parts[0].Value, design.Board.Parts[0].Description, Warnings(design))
        );
    }

    [Theory]
    [InlineData("Ref;Value|R1;DNP|U1;CHIP", "-R1 U1", "")]
    [InlineData("Ref;Value|U1;CHIP", "-R1 U1", "")]
    [InlineData("Ref;Value|R1;33µ|U1;DNP", "?R1 ?U1", "bill.fitting-unclear")]
    public void Merge_ExportWithMarksOfItsOwn_LeavesADisagreementInDoubt(string bill, string fitting, string warnings)
    {
        var design = DesignOf(FileOf("a.net", Specimens.Netlist), Csv(bill));

        Assert.Equal((fitting, warnings), (design.Board.Fitting(), Warnings(design)));
    }

    [Theory]
    [InlineData("Ref;Value|R1;DNP|Q1-Q5;BSS138")]
    [InlineData("Ref;Value|R1;DNP|C1;1u")]
    [InlineData("Ref;Value|R1;DNP|R2-R9;47")]
    public void Merge_BillOfAnotherBoard_IsNotUsed(string bill)
    {
        var netlist = Netlist(["C1=1u", .. Enumerable.Range(1, 9).Select(number => $"R{number}=1k")]);

        var design = DesignOf(netlist, Csv(bill));

        Assert.Equivalent(DesignOf(netlist).Board, design.Board, strict: true);
        Assert.Equal("bill.other-board", Warnings(design));
    }

    [Fact]
    public void Merge_BillsOfTwoVariants_KeepWhatTheyShare()
    {
        var design = DesignOf(
            Ipc("R1 R2 R3 R4"),
            Csv("Ref;Value|R1-R4;1k"),
            Csv("Ref;Value|R1;1k|R2;0R|R3;DNP", "lite.csv")
        );

        Assert.Equal(("R1=1k R2= R3=1k R4=1k", "R1 R2 ?R3 ?R4"), (design.Board.Values(), design.Board.Fitting()));
        Assert.Equal("bill.listed-twice bill.fitting-unclear", Warnings(design));
    }

    private static string Warnings(Design design) =>
        string.Join(
            ' ',
            design.Findings.Where(finding => finding.Severity == Severity.Warning).Select(finding => finding.Code)
        );

    private static DesignFile Csv(string text, string path = "bom.csv") => FileOf(path, text.Replace('|', '\n'));

    /// <summary>Parts such as <c>R1=1k</c>, each between the nets A and B.</summary>
    private static DesignFile Netlist(params string[] parts)
    {
        string Net(string name, int pin) =>
            $"(\n{name}\n{string.Concat(parts.Select(part => $"{part.Split('=')[0]}-{pin}\n"))})\n";
        return FileOf(
            "a.net",
            string.Concat(parts.Select(part => $"[\n{part.Replace("=", "\n\n")}\n]\n")) + Net("A", 1) + Net("B", 2)
        );
    }

    private static DesignFile Ipc(string parts)
    {
        var pads =
            from part in parts.Split(' ').Index()
            from pin in Enumerable.Range(1, 2)
            select $"327N{pin,-16}{part.Item,-6}-{pin}          A01X+0{part.Index}0000Y+00{pin}000X0800Y0900R090 S2\n";
        return FileOf("a.ipc", $"P  UNITS CUST 1\n{string.Concat(pads)}999\n");
    }
}
