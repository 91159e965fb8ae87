using System.IO.Abstractions.TestingHelpers;
using System.Text.Json.Nodes;

namespace ToolchainBridge.Tests.Commands;

public sealed class InspectCommandTests
{
    private const string Ipc = """
        P  UNITS CUST 1
        327A                U1    -1          A01X+001500Y-002000X0500Y0400R090 S2
        327B                U1    -1          A02X+011500Y+003000X0500Y0400R000 S1
        327N/C              U1    -2          A01X+002500Y-002000X0500Y0400R000 S2
        317A                VIA        MD0300PA00X+005000Y+000000X0600Y0000R000 S3
        999
        """;

    private const string Bsdl = """
        entity CHIP is generic (PHYSICAL_PIN_MAP : string := "P");
          port (TDI, TMS, TCK, EN : in bit; TDO, Q : out bit);
          constant P : PIN_MAP_STRING := "TDI:1, TMS:2, TCK:3, TDO:4, EN:5, Q:6";
          attribute TAP_SCAN_IN of TDI : signal is true; attribute TAP_SCAN_OUT of TDO : signal is true;
          attribute TAP_SCAN_MODE of TMS : signal is true; attribute TAP_SCAN_CLOCK of TCK : signal is (1.0e6, BOTH);
          attribute INSTRUCTION_LENGTH of CHIP : entity is 2; attribute INSTRUCTION_CAPTURE of CHIP : entity is "01";
          attribute INSTRUCTION_OPCODE of CHIP : entity is "EXTEST (00), SAMPLE (01), BYPASS (11)";
          attribute BOUNDARY_LENGTH of CHIP : entity is 2;
          attribute BOUNDARY_REGISTER of CHIP : entity is
              "0 (BC_1, Q, output3, X, 1, 0, Z), 1 (BC_1, *, control, 0), 1 (BC_1, EN, input, X)";
          attribute DESIGN_WARNING of CHIP : entity is "Keep it cool.";
        end CHIP;
        """;

    [Fact]
    public async Task Inspect_Board_SummarisesIt()
    {
        var outcome = await InspectAsync(Ipc);

        Assert.Equal(
            """
            a.txt: IPC-D-356, in which the solder-mask digit names the covered sides
            Parts         1
            Nets          2 (2 with one pin)
            Pins on nets  1
            Largest parts U1 (3 pins)
            Pads          4 (3 surface, 1 via)
            Free of mask  2 on top, 1 on the bottom
            Pads span     10.0 x 5.0 mm, from (1.5, -2.0)

            """,
            outcome.Out.ReplaceLineEndings("\n")
        );
        Assert.Contains("[input.shared-pin]", outcome.Error);
    }

    [Fact]
    public async Task Inspect_BoardAsJson_KeepsItsFields()
    {
        var json = JsonNode.Parse((await InspectAsync(Ipc, "--json")).Out);

        Assert.Equal("version format parts nets pins pads partList netList outline copies findings", Keys(json));
        Assert.Equal(
            ("ipc356", 1, 2, 1),
            ((string)json["format"], (int)json["parts"], (int)json["nets"], (int)json["pins"])
        );
        Assert.Equal(
            """{"net":"A","part":"U1","pin":"1","x":1.5,"y":-2,"access":"top","kind":"surface","copper":"top","width":0.5,"height":0.4,"""
                + "\"rotation\":90,\"round\":false,\"drill\":0,\"castellated\":false,\"testPoint\":false}",
            json["pads"][0].ToJsonString()
        );
        Assert.Equal(["top", "bottom", "top", "none"], json["pads"].AsArray().Select(pad => (string)pad["access"]));
        Assert.Equal(
            "reference value footprint partNumber libraryName description dnp differsByVariant netTies side body pins",
            Keys(json["partList"][0])
        );
    }

    [Fact]
    public async Task Inspect_BsdlAsJson_CountsAMergedCellOnce()
    {
        var json = JsonNode.Parse((await InspectAsync(Bsdl, "--json")).Out);

        Assert.Equal(
            "version format entity instructionLength boundaryLength cells idcode extest instructionCapture maxTckHertz "
                + "designWarning tap opcodes ports pinMaps compliancePatterns differentialPairs cellList findings",
            Keys(json)
        );
        Assert.Equal(
            (2, null, "[\"00\"]"),
            ((int)json["cells"], (string)json["idcode"], json["extest"].ToJsonString())
        );
        Assert.Equal(
            """{"number":0,"design":"BC_1","port":"Q","function":"output3","safe":null,"control":1,"disableValue":0,"disableResult":"z"}""",
            json["cellList"][0].ToJsonString()
        );
    }

    [Fact]
    public async Task Inspect_Bsdl_ShowsTheDesignWarning() =>
        Assert.Contains("Maker warns  Keep it cool.", (await InspectAsync(Bsdl)).Out);

    [Fact]
    public async Task Inspect_CutOffFile_PrintsOneErrorAndNoResult()
    {
        var outcome = await InspectAsync(Ipc[..^4], "--json");

        Assert.Equal((1, "findings"), (outcome.ExitCode, Keys(JsonNode.Parse(outcome.Out))));
        Assert.StartsWith(
            "error: a.txt:5:75: The file is cut off",
            Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        );
        Assert.Equal(0, (await InspectAsync(Ipc[..^4], "--allow-missing-end-record")).ExitCode);
    }

    [Fact]
    public async Task Inspect_MissingFile_SaysSo() =>
        Assert.Contains(
            "b.net: There is no such file.",
            (await Tbridge.RunAsync(new MockFileSystem(), "inspect", "b.net")).Error
        );

    private static string Keys(JsonNode node) => string.Join(' ', node.AsObject().Select(field => field.Key));

    private static Task<Tbridge.Outcome> InspectAsync(string text, params string[] options)
    {
        var files = new MockFileSystem();
        files.AddFile("a.txt", text);
        return Tbridge.RunAsync(files, ["inspect", "a.txt", .. options]);
    }
}
