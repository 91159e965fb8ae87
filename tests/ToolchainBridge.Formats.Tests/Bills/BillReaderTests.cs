using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Bills;

/// <summary>What the words of a bill mean. A slash with blanks around it stands for a line end.</summary>
public sealed class BillReaderTests
{
    [Theory]
    [InlineData("Designator;Comment / R1;10k")]
    [InlineData("Acme Ltd / Bill of materials;Rev B / / Qty;Value;Ref. Des. / 1;10k;R1")]
    [InlineData("Item\tQuantity\tReference\tPart / ______ / 1\t1\tR1\t10k")]
    [InlineData("Qty;Value;Device;Parts / 1;10k;R-EU_R0603;R1")]
    [InlineData("Part;Value;Device / R1;10k;R-EU_R0603")]
    [InlineData("Id;Designator;Package;Quantity;Designation / 1;R1;R0603;1;10k")]
    [InlineData("Menge;Wert;Einbauplatz / 1;10k;R1")]
    [InlineData("Reference;Location;Value / RC0603FR-0710KL;R1;10k")]
    [InlineData("位号,规格,数量 / R1,10k,1")]
    [InlineData("sep=; / Designator;Value;Center-X;Center-Y;Quantity / R1;10k;1;2;1")]
    [InlineData("Rev;Description;Date / B;Add R7 to the DNP list;2020 / Reference;Value / R1;10k")]
    public void Read_AnyHeader_FindsItsColumns(string text) => Assert.Equal("R1=10k", Bill(text).Values());

    [Theory]
    [InlineData("R1-R4", "R1 R2 R3 R4")]
    [InlineData("R8 - R10,C1", "C1 R8 R9 R10")]
    [InlineData("R832-834 R1~R2", "R1 R2 R832 R833 R834")]
    [InlineData("R101-3", "R101 R102 R103")]
    [InlineData("R1..R2, R5 to R6, R8–R9", "R1 R2 R5 R6 R8 R9")]
    [InlineData("R1,\u00A02, 5-6", "R1 R2 R5 R6")]
    [InlineData("R09-R10", "R09 R10")]
    [InlineData("R1, R2 (see note 3)", "R1 R2")]
    [InlineData("U4X U$1 R1_A", "R1_A U$1 U4X")]
    [InlineData("R1-R999999", "R1-R999999")]
    public void Read_References_AreExpanded(string cell, string expected) =>
        Assert.Equal(expected, Bill($"Ref;Value / {cell};1k").Fitting());

    [Theory]
    [InlineData("Ref;Qty;Value / R1-3;1;1k", "R1-3=1k")]
    [InlineData("Ref;Qty;Value / R1, LED_PWR;2;1k", "LED_PWR=1k R1=1k")]
    [InlineData("Ref;Qty;Value / R1,;3;1k / R2, / R3 / REWORK NOTES / None", "R1=1k R2=1k R3=1k")]
    [InlineData("Ref,Value / R1,R2,1k", "R1=1k R2=1k")]
    [InlineData("Ref;Value / J1;0.1\" header / J2;\"2\"\" lead; red\"", "J1=0.1\" header J2=2\" lead; red")]
    [InlineData("Ref;Value / R1;1k / Value;Ref / 2k;R2", "R1=1k R2=2k")]
    [InlineData("Ref;Value / R1;1k / R1;0R / R2;1k / R2;1000", "R1= R2=1k")]
    [InlineData("Ref;Value;MPN / U1;;ACME1234", "U1=ACME1234")]
    public void Read_HandMadeRows_GiveTheirParts(string text, string expected) =>
        Assert.Equal(expected, Bill(text).Values());

    [Theory]
    [InlineData("R1", "RES 10K OHM 1/8W 5% 0805", "10K OHM")]
    [InlineData("R1", "0402,10K0,1/16W", "10K0")]
    [InlineData("R1", "RES, 0402, 1%, 1/16W, 200", "200")]
    [InlineData("R1", "RES, 0402, ZERO OHM JUMPER", "0")]
    [InlineData("R1", "Widerstand 4,7k 0603", "4,7k")]
    [InlineData("R1", "0.25 milliohm, 1.1mm x 0.5mm", "0.25 mohm")]
    [InlineData("R1", "RES 10K or 22K", "RES 10K or 22K")]
    [InlineData("C1", "CAP CER .10UF 10V X5R", ".10UF")]
    [InlineData("C1", "CAP, NP0, 3.3pF, +/-0.25pF", "3.3pF")]
    [InlineData("L1", "IND,POWER,1.0UH,30%", "1.0UH")]
    public void Read_OnlyADescription_GivesTheValueInIt(string reference, string description, string value) =>
        Assert.Equal(value, Bill($"Ref;Description / {reference};{description}").Parts[0].Value);

    [Theory]
    [InlineData("Ref;Value / R1;1k / R2;DNP / R3;1k, DNI / R4;NC / C1;100 NF", "C1 R1 -R2 -R3 -R4")]
    [InlineData("Ref;Value / R1;1k (DNP on rev A) / R2;1k/NC / K1;Relay NC", "K1 ?R1 ?R2")]
    [InlineData("Ref;Description / U1;ADC, 1 LSB DNL / U2;LDO, stable at no load / U3;DNP - EEPROM", "?U1 ?U2 -U3")]
    [InlineData("Ref;Value;Qty / R1;1k;1 / R2;1k;0 / R3 R4;1k;1", "R1 -R2 ?R3 ?R4")]
    [InlineData("Ref;Value;Qty / R1;1k;0 / R2;1k;0", "R1 R2")]
    [InlineData(
        "Ref;Value;Fitted / R1;1k;Fitted / R2;1k;Not Fitted / R3;1k;no / R4;1k;ask / R5;DNP;yes",
        "R1 -R2 -R3 ?R4 ?R5"
    )]
    [InlineData("Ref;Value;Populate / R1;1k;x / R2;1k;", "R1 ?R2")]
    [InlineData("Ref;Value;DNP / R1;1k; / R2;1k;x / R3;1k;DNP / R4;1k;no", "R1 -R2 -R3 R4")]
    [InlineData("Ref;Value;Mount / R1;1k;SMD", "R1")]
    [InlineData("Ref;Value;Notes / R1;1k;new / R2;1k;Do not populate / R3;1k;DNP for export", "R1 -R2 ?R3")]
    [InlineData("Ref;Value;Lite;Pro / R1;1k;; / R2;1k;DNP;", "R1 ?R2")]
    [InlineData("Ref;Value / R1 (DNP);1k / R2, R3 (DNP);1k", "-R1 ?R2 ?R3")]
    [InlineData(
        "Ref;Value / R1;1k / Parts below this line are DO NOT POPULATE / R2;1k / U1;FPGA / U2;DNP",
        "R1 -R2 ?U1 -U2"
    )]
    [InlineData("Ref;Value / R1;1k / DNP / R2;1k / Hand soldered / J1;Header", "?J1 R1 -R2")]
    [InlineData("Ref;Value / R1 R2;1k / Do Not Install: R2,R3-R4", "R1 ?R2 -R3 -R4")]
    [InlineData("Ref;Value / R1;1k / Do not fit R1 when the shield is on", "?R1")]
    [InlineData("DNP parts are not listed / Ref;Value / R1;1k", "R1")]
    [InlineData("Do not populate / R1, R2 / R5", "-R1 -R2 -R5")]
    public void Read_Marks_LeavePartsOffOrInDoubt(string text, string expected)
    {
        var export = Export(text);

        Assert.Equal(expected, export.Board.Fitting());
        Assert.Equal(expected.Contains('?'), export.Findings.Any(finding => finding.Code == "bill.fitting-unclear"));
    }

    [Theory]
    [InlineData("main_nopops.txt", "R1 / R2", "-R1 -R2")]
    [InlineData("boardDNP.csv", "Ref;Value / R1;1k", "-R1")]
    [InlineData("bom_no_dnp.csv", "Ref;Value / R1;1k", "R1")]
    [InlineData("bom_noDNP.csv", "Ref;Value / R1;1k", "R1")]
    [InlineData("bom_dnp.csv", "Ref;Value / R1;1k / R2;DNP", "R1 -R2")]
    public void Read_FileNamedForPartsLeftOff_LeavesThemOff(string path, string text, string expected) =>
        Assert.Equal(expected, Export(text, path).Board.Fitting());

    [Fact]
    public void Read_Bill_SaysWhichColumnsItUsed()
    {
        var export = Export("Title / Part Number;Mfr. Part #;Ref;Comment;Value;Qty / 100-1;ACME1234;U1;Chip;;1");

        Assert.Equal("ACME1234", export.Board.Parts[0].PartNumber);
        Assert.True(export.Findings is [{ Code: "bill.columns", Line: 2 }]);
        Assert.EndsWith(
            "references from 'Ref', values from 'Value' or else 'Comment', part numbers from 'Mfr. "
                + "Part #', quantities from 'Qty'.",
            export.Findings[0].Message
        );
    }

    [Fact]
    public void Read_ColumnsNamedBySettings_BeatTheWording()
    {
        var columns = new BillColumnSettings
        {
            Reference = "wo",
            Value = "Was",
            Fitted = "Lite",
            Quantity = "Zahl",
        };

        var export = Export("Wo;Value;Was;Lite;Pro / R1;a;1k;x;DNP / R2;b;2k;;x", columns: columns);

        Assert.Equal(("R1=1k R2=2k", "R1 -R2"), (export.Board.Values(), export.Board.Fitting()));
        Assert.Contains(export.Findings, finding =>
            finding.Code == "bill.no-such-column" && finding.Message.Contains("'Zahl'")
        );
    }

    private static Board Bill(string text) => Export(text).Board;

    private static Export Export(string text, string path = "bom.csv", BillColumnSettings columns = null) =>
        ExportReader.Read(
            FileOf(path, text.Replace(" / / ", "\n\n").Replace(" / ", "\n") + '\n'),
            new InputSettings { BillColumns = columns ?? new() }
        );
}
