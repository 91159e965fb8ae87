using System.IO.Abstractions;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Tests.Adapters;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class ConstraintTests
{
    private static readonly AdapterCatalog Catalog = AdapterCatalog.Load(new FileSystem());

    [Theory]
    [InlineData(
        ConstraintFormat.Xdc,
        "xdc",
        "set_property -dict {PACKAGE_PIN 9 IOSTANDARD LVCMOS18} [get_ports pin_A]"
    )]
    [InlineData(ConstraintFormat.Xdc, "xdc", "create_clock -name bist_clk -period 25.000 [get_ports bist_clk]")]
    [InlineData(ConstraintFormat.Xdc, "xdc", "set_property BITSTREAM.CONFIG.UNUSEDPIN PULLNONE [current_design]")]
    [InlineData(
        ConstraintFormat.Lpf,
        "lpf",
        "LOCATE COMP \"pin_A\" SITE \"9\";\nIOBUF PORT \"pin_A\" IO_TYPE=LVCMOS18 PULLMODE=NONE;"
    )]
    [InlineData(ConstraintFormat.Lpf, "lpf", "FREQUENCY PORT \"bist_clk\" 40 MHZ;")]
    [InlineData(
        ConstraintFormat.Qsf,
        "qsf",
        "PIN_9 -to pin_A\nset_instance_assignment -name IO_STANDARD \"1.8 V\" -to pin_A"
    )]
    [InlineData(ConstraintFormat.Qsf, "qsf", "RESERVE_ALL_UNUSED_PINS \"AS INPUT TRI-STATED\"")]
    [InlineData(ConstraintFormat.Qsf, "sdc", "create_clock -name bist_clk -period 25.000 [get_ports bist_clk]")]
    public void Write_ABankOfKnownSupply_GivesItsStandardAndTheClock(
        ConstraintFormat format,
        string extension,
        string line
    )
    {
        var bothAt1V8 = Board(format, "+1V8").Rewire("U2", 5, "+1V8").Rewire("U2", 6, "+1V8");

        Assert.Contains(line, Files(bothAt1V8)[$"bist_U1.{extension}"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ConstraintFormat.Xdc, @"PACKAGE_PIN (\w+) .*get_ports (\w+)")]
    [InlineData(ConstraintFormat.Lpf, @"LOCATE COMP ""(?<2>\w+)"" SITE ""(?<1>\w+)""")]
    [InlineData(ConstraintFormat.Qsf, @"PIN_(\w+) -to (\w+)")]
    public void Write_EachFormat_PutsEveryPortOnAPinOfItsOwnBelowTheConditions(
        ConstraintFormat format,
        string placement
    )
    {
        var files = Files(Board(format, "+3V3").Part("J9\\\nLOOSE", "", "A", "B"));

        var text = files[$"bist_U1.{format.ToString().ToLowerInvariant()}"];
        var top = Regex
            .Match(files["bist_U1.v"], @"module bist_top_U1 \((.*?)\);", RegexOptions.Singleline)
            .Groups[1]
            .Value;
        var placed = Regex.Matches(text, placement);
        Assert.Equal(
            Regex.Matches(top, @"put (\w+)").Select(port => port.Groups[1].Value),
            placed.Select(port => port.Groups[2].Value)
        );
        Assert.Equal(9, placed.DistinctBy(port => port.Groups[1].Value).Count());
        var head = text[..text.IndexOf("\n\n", StringComparison.Ordinal)];
        Assert.Contains("Connect nothing to J9", head, StringComparison.Ordinal);
        Assert.All(head.Split('\n'), line => Assert.Matches(@"^#[^\\]*$", line));
    }

    [Fact]
    public void Write_ABankOfUnknownSupply_StopsTheBuildUntilTheSettingsGiveIt()
    {
        var sketch = Board(ConstraintFormat.Lpf, "VCCIO");

        Assert.Contains(sketch.Bist().Findings, finding =>
            finding is { Code: "bist.unknown-supply", Severity: Severity.Warning }
        );
        Assert.Contains("\"pin_A\" IO_TYPE=UNKNOWN_SUPPLY", Files(sketch)["bist_U1.lpf"], StringComparison.Ordinal);
        Assert.All(["VCCIO", "U1", "U1.9"], key =>
            Assert.Contains(
                "\"pin_A\" IO_TYPE=LVCMOS25",
                Files(sketch, Volts(key, 2.5))["bist_U1.lpf"],
                StringComparison.Ordinal
            )
        );
        Assert.Throws<InputException>(() => sketch.Bist(Volts("NONE", 2.5)));
        Assert.Throws<InputException>(() => sketch.Bist(Volts("U1", 33)));

        static BistSettings Volts(string key, double volts) =>
            new() { Volts = new Dictionary<string, double> { [key] = volts } };
    }

    [Fact]
    public void Write_ThePinTableAndThePlan_HaveTheConditionsAtTheirHeads()
    {
        var files = Files(Board(ConstraintFormat.Xdc, "+3V3"));

        var rows = files["pins.csv"].Split('\n');
        Assert.StartsWith("part,pin,bsdl_port,net,role,top_port,module_ports,", rows[0], StringComparison.Ordinal);
        Assert.Matches("^U1,9,IO0,A,drive,pin_A,.*,3.30,LVCMOS33,\"U1 and U2 must each contain", rows[1]);
        Assert.Contains("U2,11,IO2,OSC,clock,bist_clk,bist_clk,3.30,LVCMOS33,", rows);
        Assert.Contains("\"conditions\"", files["plan.json"][..80], StringComparison.Ordinal);
    }

    private static Sketch Board(ConstraintFormat format, string rail)
    {
        const string More = "I:OSC B: B: B: B: B: B:";
        return Pair(More, More, AnyFpga with { Access = BistAccess.Pins, Constraints = format })
            .Oscillator("Y1", "40MHz", "OSC")
            .Rewire("U1", 5, rail)
            .Rewire("U1", 6, rail);
    }

    private static Dictionary<string, string> Files(Sketch sketch, BistSettings settings = null) =>
        Catalog
            .Bind("""{ "adapter": "bist" }""")
            .Texts(
                new DesignResults("sketch", sketch.Board(), sketch.Plan(), new ProbePlan(), sketch.Bist(settings), [])
            )
            .ToDictionary();
}
