using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using ToolchainBridge.Adapters.Report;
using ToolchainBridge.Adapters.Tests.Layout;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Tests.Report;

public sealed class ReportAdapterTests
{
    private static readonly DesignResults Assembled = Sketch.Sample(new ProbeSettings { Assembled = true });

    [Theory]
    [InlineData("LINK0", "fully", "2", "")]
    [InlineData("STROBE", "fully", "2", "")]
    [InlineData("D0", "fully", "3", "")]
    [InlineData("SDA", "partly", "2", "opens at R11.")]
    [InlineData("STATUS", "partly", "0", "opens")]
    [InlineData("+3V3", "probe-only", "0", "every fault")]
    [InlineData("CLK_P", "untested", "0", "every fault")]
    public void Write_Sample_CountsAnOpenOnlyAtThePinsThatATestCrosses(
        string net,
        string tested,
        string pinsChecked,
        string missed
    )
    {
        var row = Sheet(Assembled).Single(row => row["net"] == net);

        Assert.Equal(
            (tested, pinsChecked, missed),
            (row["tested"], row["pins_checked"], row["missed"].TrimEnd([.. "0123456789"]))
        );
    }

    [Theory]
    [InlineData(ProbeMode.OnePad, "no", "needs a reference from good boards")]
    [InlineData(ProbeMode.EveryPad, "no", "needs a reference from good boards")]
    [InlineData(ProbeMode.TwoProbes, "yes", "proves no joint")]
    public void Write_BareBoardWithOnlyAProbe_ClaimsNoJointAndNoShort(ProbeMode mode, string opens, string note)
    {
        var results = Sketch.Of(
            [Sketch.Pin("U1", "1", "A", 5, 5), Sketch.Pin("U2", "1", "A", 25, 5)],
            new ProbeSettings { Mode = mode }
        );

        var row = Assert.Single(Sheet(results));

        Assert.Equal(
            ("probe-only", "0", "no", "no", opens),
            (row["tested"], row["pins_checked"], row["probe_shorts"], row["probe_stuck_at"], row["probe_opens"])
        );
        Assert.Matches($"(?s)<b>0%</b>.*<b>0%</b>.*<b>bare board</b>[^<]*{note}", Html(results));
        Assert.DoesNotContain("<b>bare board</b>", Html(Assembled));
    }

    [Fact]
    public void Write_Sample_AgreesWithDesignCoverageAndGivesAReasonForEachGap()
    {
        foreach (var (row, net) in Sheet(Assembled).Zip(DesignCoverage.Of(Assembled).Nets))
        {
            foreach (var (test, found) in new[] { ("scan", net.Scan), ("probe", net.ProbeShows), ("bist", net.Bist) })
            {
                var listed =
                    Kind($"{test}_shorts", Faults.Shorts)
                    | Kind($"{test}_opens", Faults.Opens)
                    | Kind($"{test}_stuck_at", Faults.StuckAt);
                Assert.Equal(
                    (net.Net, found, found != Faults.All),
                    (row["net"], listed, row[$"{test}_reason"].Length > 0)
                );
            }

            Faults Kind(string column, Faults kind) => row[column] == "yes" ? kind : Faults.None;
        }
    }

    [Fact]
    public void Write_NetThatOnlyBistWouldTest_IsUntested()
    {
        var results = Assembled with { Bist = new BistPlan { Nets = [new BistNet("CLK_P")] } };

        Assert.Equal("untested", Sheet(results).Single(row => row["net"] == "CLK_P")["tested"]);
        Assert.Contains("BIST would test 1 net once inserted.", Html(results));
    }

    [Fact]
    public void Write_BrokenChain_IsTheFirstThingToDo()
    {
        var broken = new Finding(Severity.Warning, "scan.chain-broken", "TDI is open.") { Remedy = "Wire it." };

        Assert.Contains(
            "<ul><li><div><a href=\"#findings\">Fix the scan chain.</a> TDI is open. Wire it.",
            Html(Assembled with { Findings = [.. Assembled.Findings, broken] })
        );
    }

    [Fact]
    public void Write_HazardsAndNetsOutOfReach_AreOnTheFirstScreen()
    {
        var page = Html(Assembled with { Findings = [new Finding(Severity.Info, "scan.hazards", "RESET floats.")] });

        Assert.Contains("Check the nets that are left alone.</a> RESET floats.", page);
        Assert.Contains($"Add {Assembled.TestPoints.Value.Count} test points</a>", page);
    }

    [Fact]
    public void Write_Findings_ListsEachWithItsCodeAndNamesTheCommandThatExplainsIt()
    {
        var findings = Enumerable
            .Range(1, 40)
            .Select(number => new Finding(Severity.Info, "scan.odd", $"Odd {number}."));

        var page = Html(Assembled with { Findings = [.. findings] });

        Assert.Equal(40, Regex.Count(page, "(?s)Odd \\d+\\..*?<code class=\"code\">scan.odd</code>"));
        Assert.Contains("<code>tbridge explain CODE</code>", page);
    }

    [Fact]
    public void Write_FindingThatMovedInTheBoardFile_GivesTheSameBytes()
    {
        var finding = new Finding(Severity.Warning, "kicad.odd", "Odd.") { File = "a.kicad_pcb", Line = 10 };

        Assert.Equal(
            Html(Assembled with { Findings = [finding] }),
            Html(Assembled with { Findings = [finding with { Line = 99 }] })
        );
    }

    [Fact]
    public void Write_AnotherCulture_GivesTheSameBytes()
    {
        var (expected, before) = (Sketch.Write(new ReportAdapter(), Assembled), CultureInfo.CurrentCulture);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat = new NumberFormatInfo
        {
            NumberDecimalSeparator = ",",
            NumberGroupSeparator = ".",
            NegativeSign = "−",
        };
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Sketch.Write(new ReportAdapter(), Assembled));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string Html(DesignResults results) => Sketch.Write(new ReportAdapter(), results)["report.html"];

    private static List<Dictionary<string, string>> Sheet(DesignResults results)
    {
        using var reader = Sep.New(',')
            .Reader(options => options with { Unescape = true })
            .FromText(Sketch.Write(new ReportAdapter(), results)["nets.csv"]);
        List<Dictionary<string, string>> rows = [];
        foreach (var row in reader)
        {
            rows.Add(reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary());
        }

        return rows;
    }
}
