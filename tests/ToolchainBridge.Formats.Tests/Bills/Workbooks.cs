using System.Security;
using System.Text;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Bills;

/// <summary>Writes small workbooks. In their text, a line is a row and a bar divides the cells.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A sheet whose name starts with a dot is hidden.</summary>
    public static DesignFile Xlsx(params (string Name, string Text)[] sheets) => Zip("bom.xlsx", Members(sheets));

    public static DesignFile[] Members(params (string Name, string Text)[] sheets)
    {
        var names = sheets.Select(
            (sheet, at) =>
                $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='s{at}' "
                + $"state='{(sheet.Name[0] == '.' ? "hidden" : "visible")}'/>"
        );
        var targets = sheets.Select(
            (_, at) => $"<Relationship Id='s{at}' Type='{Relations}/worksheet' Target='worksheets/{at}.xml'/>"
        );
        return
        [
            FileOf(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>"
            ),
            FileOf(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Package}'>{string.Concat(targets)}</Relationships>"
            ),
            .. sheets.Select((sheet, at) => FileOf($"xl/worksheets/{at}.xml", SheetOf(sheet.Text))),
        ];
    }

    /// <summary>The records of Excel 2: a start, a code page, a label for each cell, and an end.</summary>
    public static DesignFile Xls(string text)
    {
        List<byte> bytes = [0x09, 0, 4, 0, 2, 0, 0x10, 0, 0x42, 0, 2, 0, 0xE4, 0x04];
        foreach (var (row, line) in text.Split('\n').Index())
        {
            foreach (var (column, cell) in line.Split('|').Index())
            {
                bytes.AddRange([
                    4,
                    0,
                    (byte)(8 + cell.Length),
                    0,
                    (byte)row,
                    0,
                    (byte)column,
                    0,
                    0,
                    0,
                    0,
                    (byte)cell.Length,
                ]);
                bytes.AddRange(Encoding.Latin1.GetBytes(cell));
            }
        }

        return new DesignFile("bom.xls", (byte[])[.. bytes, 0x0A, 0, 0, 0]);
    }

    private static string SheetOf(string text)
    {
        static string Cell(string cell) =>
            cell is [>= '1' and <= '9', ..] or "0" && cell.All(char.IsAsciiDigit)
                ? $"<c><v>{cell}</v></c>"
                : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>";
        var rows = text.Split('\n').Select(line => $"<row>{string.Concat(line.Split('|').Select(Cell))}</row>");
        return $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>";
    }
}
