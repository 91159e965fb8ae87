using System.IO.Compression;
using System.Text;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Benchmarks.Formats;

/// <summary>
/// Netlists and bills of a board on which every fourth part is a chip of 16 pins, and each net has four pins.
/// </summary>
internal static class GeneratedLists
{
    private const string Sheet = "@DEMO.TOP(SCH_1)";

    public static List<DesignFile> Orcad(int count)
    {
        static string Node(Part part, int pin) =>
            $"NODE_NAME\t{part.Reference} {pin}\n '{Sheet}:INS{part.Index}@LIB.PART.NORMAL(CHIPS)':\n 'P{pin}':;\n";
        static string Primitive(Part part) =>
            $"primitive '{part.Value}';\n  pin\n"
            + string.Concat(
                part.Pins.Select(pin => $"    'P{pin}':\n      PIN_NUMBER='({pin})';\n      PINUSE='UNSPEC';\n")
            )
            + $"  end_pin;\n  body\n    JEDEC_TYPE='{part.Footprint}';\n    VALUE='{part.Value}';\n  end_body;\n"
            + "end_primitive;\n";

        var nets = Nets(
            count,
            net => $"NET_NAME\n'N{net}'\n '{Sheet}:N{net}':\n C_SIGNAL='{Sheet}:n{net}';\n",
            Node,
            ""
        );
        var parts = Each(count, part =>
            $"PART_NAME\n {part.Reference} '{part.Value}':;\n\nSECTION_NUMBER 1\n '{Sheet}':\n SECTION='';\n\n"
        );
        var primitives = string.Concat(Parts(count).DistinctBy(part => part.Value).Select(Primitive));
        return
        [
            File("pstxnet.dat", $"FILE_TYPE = EXPANDEDNETLIST;\n{nets}END.\n"),
            File("pstxprt.dat", $"FILE_TYPE = EXPANDEDPARTLIST;\n{parts}END.\n"),
            File("pstchip.dat", $"FILE_TYPE=LIBRARY_PARTS;\n{primitives}END.\n"),
        ];
    }

    public static List<DesignFile> Protel1(int count)
    {
        var parts = Each(count, part => $"[\n{part.Reference}\n{part.Footprint}\n{part.Value}\n\n\n\n]\n");
        return
        [
            File(
                "a.net",
                parts + Nets(count, net => $"(\nSIGNAL_{net}\n", (part, pin) => $"{part.Reference}-{pin}\n", ")\n")
            ),
        ];
    }

    public static List<DesignFile> Protel2(int count)
    {
        var fields = string.Concat(Enumerable.Range(1, 16).Select(field => $"Part Field {field}\n*\n"));
        var parts = Each(count, part =>
            $"[\nDESIGNATOR\n{part.Reference}\nFOOTPRINT\n{part.Footprint}\nPARTTYPE\n{part.Value}\n{fields}]\n"
        );
        var nets = Nets(
            count,
            net => $"(\nSIGNAL_{net}\n",
            (part, pin) => $"{part.Reference}-{pin} {part.Value}-P{pin} PASSIVE\n",
            ")\n"
        );
        return [File("a.net", $"PROTEL NETLIST 2.0\n{parts}{nets}")];
    }

    public static List<DesignFile> WireList(int count)
    {
        var parts = Each(count, part => $"{part.Value,-32}{part.Reference,-15}{part.Footprint}\n");
        var nets = Nets(
            count,
            net => $"[{net:00000}] SIGNAL_{net}\n",
            (part, pin) => $"        {part.Reference,-11}{pin,-8}P{pin,-14}PASSIVE     {part.Value}\n",
            "\n"
        );
        return [File("a.net", $"Wire List\n\n<<< Component List >>>\n{parts}\n<<< Wire List >>>\n\n{nets}")];
    }

    public static List<DesignFile> Csv(int count) =>
        [File("bom.csv", string.Concat(Bill(count).Select(row => $"\"{string.Join("\",\"", row)}\"\n")))];

    public static List<DesignFile> Xlsx(int count)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Row(string[] cells, int index) =>
            $"<row r='{index + 1}'>"
            + string.Concat(
                cells.Select(
                    (cell, at) => $"<c r='{(char)('A' + at)}{index + 1}' t='inlineStr'><is><t>{cell}</t></is></c>"
                )
            )
            + "</row>";

        DesignFile[] members =
        [
            File(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='A' sheetId='1' "
                    + "r:id='a'/></sheets></workbook>"
            ),
            File(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='a' Type='{Relations}/worksheet' Target='worksheets/a.xml'/></Relationships>"
            ),
            File(
                "xl/worksheets/a.xml",
                $"<worksheet {Main}><sheetData>{string.Concat(Bill(count).Select(Row))}</sheetData></worksheet>"
            ),
        ];

        // The members are stored, so that the file's size is that of its XML.
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in members)
            {
                using var entry = zip.CreateEntry(member.Path, CompressionLevel.NoCompression).Open();
                entry.Write(member.Content.Span);
            }
        }

        return [new DesignFile("bom.xlsx", bytes.ToArray())];
    }

    private static IEnumerable<string[]> Bill(int count) =>
        Parts(count)
            .Select(part =>
                new[]
                {
                    part.Reference,
                    part.Value,
                    $"Part of {part.Value}, 1%, surface mount, on tape",
                    $"ACME-{part.Value}",
                    part.Footprint,
                    "1",
                }
            )
            .Prepend(["Designator", "Value", "Description", "MPN", "Footprint", "Quantity"]);

    private static IEnumerable<Part> Parts(int count) =>
        Enumerable
            .Range(1, count)
            .Select(index =>
                index % 4 == 0
                    ? new Part(index, $"U{index}", $"74LVC{index % 100}", "TSSOP-16", 16)
                    : new Part(index, $"R{index}", $"{index % 100}k", "R0603", 2)
            );

    private static string Each(int count, Func<Part, string> text) => string.Concat(Parts(count).Select(text));

    private static string Nets(int count, Func<int, string> start, Func<Part, int, string> node, string end) =>
        string.Concat(
            Parts(count)
                .SelectMany(part => part.Pins, node)
                .Chunk(4)
                .Select((nodes, net) => start(net) + string.Concat(nodes) + end)
        );

    private static DesignFile File(string path, string text) =>
        new(path, Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")));

    private sealed record Part(int Index, string Reference, string Value, string Footprint, int PinCount)
    {
        public IEnumerable<int> Pins => Enumerable.Range(1, PinCount);
    }
}
