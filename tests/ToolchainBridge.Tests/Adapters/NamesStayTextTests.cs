using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using ToolchainBridge.Adapters;
using static ToolchainBridge.Tests.Adapters.AwkwardDesign;
using FileSystem = System.IO.Abstractions.FileSystem;

namespace ToolchainBridge.Tests.Adapters;

/// <summary>
/// Every built-in adapter on <see cref="AwkwardDesign"/>. A new adapter is tested too, and a new kind of file fails
/// until it has a judge.
/// </summary>
public sealed class NamesStayTextTests
{
    private const string SvfWords =
        "S[ID]R|TD[IO]|S?MASK|[HT][ID]R|END[ID]R|STATE|RESET|IDLE|TRST|OFF|ON|RUNTEST|TCK|FREQUENCY|HZ|E-|SEC";
    private const string Quoted = @"""(?:[^""\\\r\n]|\\.)*""";

    private static readonly AdapterCatalog Catalog = AdapterCatalog.Load(new FileSystem());

    public static TheoryData<string> Choices() =>
        [
            .. Catalog.Defaults().Select(exporter => $$"""{ "adapter": "{{exporter.Name}}" }"""),
            """{ "adapter": "gencad", "options": { "probes": true } }""",
            """{ "adapter": "gcode", "options": { "safeZ": 5, "probeZ": 0, "measure": ["M0"] } }""",
            """{ "adapter": "template", "options": { "template": "probe-program", "fileName": "{{ design.name }}.prg" } }""",
        ];

    [Fact]
    public void Results_OfTheAwkwardDesign_HaveAllThreeTests()
    {
        Assert.Equal(3, Assert.Single(Results.Scan.Chains).Devices.Select(device => device.Part).Distinct().Count());
        Assert.Contains(Results.Bist.Nets, net => net.IsTested && Nets.Contains(net.Name));
        Assert.Empty(Nets.Except(Results.Probe.Routes.SelectMany(route => route.Stops).Select(stop => stop.Net)));
    }

    [Theory]
    [MemberData(nameof(Choices))]
    public void Write_AwkwardNames_StayText(string choice)
    {
        var files = Catalog.Bind(choice).Texts(Results);

        Assert.NotEmpty(files);
        Assert.All(files, file => Judge(file.Key, file.Value));
    }

    [Fact]
    public void Write_ProbeCsv_ChangesOnlyTheNamesThatASpreadsheetWouldEvaluate()
    {
        var cells = Catalog
            .Bind("""{ "adapter": "probe-csv" }""")
            .Texts(Results)
            .Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal))
            .SelectMany(file => Rows(file.Value))
            .SelectMany(row => row)
            .ToHashSet();

        Assert.Superset(
            new HashSet<string> { "'=A1", "'-A1+B1", "'@SUM(1)", "+A_1.5", "+3V3", "a;b", "(x)", "$x [y]", "a\nLOOSE" },
            cells
        );
    }

    [Fact]
    public void Write_Verilog_StillCompiles()
    {
        var iverilog = OutsideProgram.Require("iverilog");
        using var folder = new ScratchFolder();
        var files = Catalog
            .Bind("""{ "adapter": "bist" }""")
            .Texts(Results)
            .Where(file => Path.GetExtension(file.Key) == ".v")
            .ToList();
        files.ForEach(file => File.WriteAllText(folder[file.Key], file.Value));

        var (exitCode, output) = iverilog.Run(folder.Path, ["-t", "null", .. files.Select(file => "./" + file.Key)]);

        Assert.True(exitCode == 0, output);
    }

    [Fact]
    public void Write_TclExample_GivesOpenOcdsInterpreterTheSameNamesAndScans()
    {
        var openocd = OutsideProgram.Require("openocd");
        using var folder = new ScratchFolder();
        var script = Catalog
            .Bind("""{ "adapter": "template", "options": { "template": "tcl-data" } }""")
            .Texts(Results)
            .Values.Single();
        File.WriteAllText(
            folder["data.tcl"],
            script
                + """
                set out [open read.txt w]
                foreach net $nets { puts -nonewline $out "[lindex $net 0]|" }
                foreach scan [lindex $chains 0 2] { puts -nonewline $out "[lindex $scan 2]|" }
                foreach test $tests { puts -nonewline $out "[lindex $test 1]|" }
                close $out
                shutdown
                """
        );

        var (exitCode, output) = openocd.Run(folder.Path, "-c", "noinit", "-f", "data.tcl");

        Assert.True(exitCode == 0, output);
        var svf = Catalog
            .Bind("""{ "adapter": "svf" }""")
            .Texts(Results)
            .Single(file => file.Key.EndsWith(".interconnect.svf", StringComparison.Ordinal));
        var scans = Regex
            .Matches(Regex.Replace(svf.Value, @"!.*|\s", ""), @"TDI\((\w+)\)")
            .Select(match => match.Groups[1].Value.ToUpperInvariant());
        var tests = Results.Scan.Chains.SelectMany(chain => chain.Tests).Select(test => test.Name);
        Assert.Equal(
            Results.Board.Nets.Select(net => net.Name).Concat(scans).Concat(tests),
            File.ReadAllText(folder["read.txt"]).Split('|')[..^1]
        );
    }

    private static void Judge(string name, string text)
    {
        switch (Path.GetExtension(name))
        {
            case ".csv":
                var rows = Rows(text);
                Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
                Assert.All(rows.SelectMany(row => row), cell =>
                    Assert.DoesNotMatch(@"\A\s*(?:[=@]|[+-](?![\w.]*\z))", cell)
                );
                Assert.DoesNotMatch("[;\t\r]", Regex.Replace(text, "\"[^\"]*\"", ""));
                break;
            case ".json":
                JsonDocument.Parse(text).Dispose();
                break;
            case ".html":
                Assert.DoesNotContain($"<{Loose}", text);
                break;
            case ".svf":
                EveryLine(text, $@"![ -~]*|(?:{SvfWords}|[\dA-Fa-f.+() ])*;?(?: ! [a-z\d ]+)?");
                break;
            case ".gcode":
                EveryLine(text, @"; [A-Z][\w .,:+/-]*|G21|G90|M[02]|G[01](?: [XYZF]-?[\d.]+)+");
                break;
            case ".ipc":
                const string Pad = @"3[126]7[ -~]{23}-[ -~]{11}A0\dX[+-]\d{6}Y[+-]\d{6}X\d{4}Y\d{4}R\d{3} S\d";
                const string Neighbours = "[03]79 ?[!-~]{1,14}(?: [!-~]{1,14})*";
                const string Outline = @"(?:389BOARD_EDGE|089)[ LXY\d*+-]+";
                EveryLine(text, $"[CP]  [ -~]{{1,77}}|{Pad}|{Neighbours}|{Outline}|999");
                break;
            case ".cad":
                EveryLine(text, @"|\$[A-Z]+|(?!LOOSE)[A-Z]+(?: (?:""[ !#-~]*""|(?!LOOSE)[\w.-]+))+");
                break;
            case ".prg":
                EveryLine(
                    text,
                    @"(?:PROGRAM|UNPROBED) [\w.+/%-]+|SIDE [\w .]+|[ \d]{6}(?: [XY][ \d-]{8})+ [a-z -]{12} [\w.+/%-]+|END"
                );
                break;
            case ".cfg":
                // A backslash at the end of a Tcl comment would swallow the next line.
                Assert.DoesNotMatch(@"(?m)^\s*#.*\\$", text);
                NothingLoose(text, @"(?m)^\s*#[ -~]*");
                break;
            case ".v":
                NothingLoose(text, $"//[ -~]*|{Quoted}");
                break;
            case ".kicad_mod":
                NothingLoose(text, Quoted);
                break;
            default:
                Assert.Fail($"There is no judge for {name}.");
                break;
        }
    }

    private static void EveryLine(string text, string pattern) =>
        Assert.All(text.TrimEnd('\n').Split('\n'), line => Assert.Matches($@"\A(?:{pattern})\z", line));

    /// <summary>Outside comments and quotes, a name may stand only as part of a longer plain word.</summary>
    private static void NothingLoose(string text, string harmless) =>
        Assert.DoesNotMatch($@"(?i)\b{Loose}\b|\$x|\[y\]|a;b|[^\n -~]", Regex.Replace(text, harmless, ""));

    private static List<string[]> Rows(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
