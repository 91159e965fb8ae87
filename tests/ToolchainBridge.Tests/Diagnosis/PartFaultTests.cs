using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Diagnosis;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>
/// Opens on small boards with modelled parts, played on the virtual board and diagnosed from the stored data.
/// </summary>
public sealed class PartFaultTests
{
    private static readonly string SramPins = $"{Bus("A", 6)} {Bus("D", 8)} nCE nOE nWE";
    private static readonly string DramPins =
        $"CLK CKE nCS nRAS nCAS nWE BA0 BA1 DM0 DM1 {Bus("A", 11)} {Bus("D", 16)}";
    private static readonly string[] SteadyOpens = ["open-low", "open-high", "open-last"];

    private static readonly Dictionary<string, Lazy<Bench>> Benches = new()
    {
        ["sram"] = new(() => new Bench(Board(PartKind.Sram, SramPins))),
        ["two srams"] = new(() =>
            new Bench(
                new Sketch()
                    .Device("U1", [.. $"{SramPins} {Bus("E", 8)}".Split(' ').Select(net => $"B:{net}")])
                    .Model("U2", PartKind.Sram, SramPins)
                    .Model("U3", PartKind.Sram, Regex.Replace(SramPins, @"D(\d)", "D$1=E$1"))
            )
        ),
        ["sdram"] = new(() => new Bench(Board(PartKind.Sdram, DramPins))),
        ["spi"] = new(() => new Bench(Board(PartKind.SpiFlash, "SCK SI SO nCS", new PartFacts { JedecId = "EF4016" }))),
        ["gate"] = new(() => new Bench(Board(PartKind.Gate, "A0 A1 Y", new PartFacts { Function = GateFunction.And }))),
        ["i2c"] = new(() =>
            new Bench(
                Board(PartKind.I2c, "SCL SDA", new PartFacts { Address = "48" })
                    .Model("U3", PartKind.I2c, "SCL SDA", new PartFacts { Address = "4C" })
                    .Part("R1", "4k7", "SCL", "+3V3")
                    .Part("R2", "4k7", "SDA", "+3V3")
            )
        ),
    };

    private static Bench Sram => Benches["sram"].Value;

    [Theory]
    [InlineData("sram")]
    [InlineData("sdram")]
    [InlineData("spi")]
    [InlineData("gate")]
    public void Diagnose_EachProvedJointOpen_IsOneFaultThatHoldsThePin(string board)
    {
        var bench = Benches[board].Value;
        var joints = bench.Plan.Joints.Where(joint => joint is { Part: "U2", IsProved: true }).ToList();

        Assert.NotEmpty(joints);
        Assert.All(
            joints.SelectMany(_ => SteadyOpens, (joint, open) => (joint.Net, Pin: $"U2.{joint.Pin}", Open: open)),
            injected =>
            {
                var fault = Assert.Single(bench.Diagnose(bench.LogOf([$"{injected.Open}:{injected.Pin}"], 2)).Faults);
                Assert.Equal(FaultKind.Open, fault.Kind);
                Assert.Contains(injected.Pin, fault.Pins);
                Assert.Contains(injected.Net, fault.Nets);

                // An input that keeps its last level was never driven, so the virtual board lets it float at random.
                var isSteadyAddress = board == "sram" && injected.Net[0] == 'A' && injected.Open != "open-last";
                if (isSteadyAddress || injected.Net is ['D', not 'M', ..])
                {
                    Assert.Equal([injected.Net], fault.Nets);
                }
            }
        );
    }

    [Fact]
    public void Diagnose_OpenSelectThatSpoilsTheInterconnectTest_PointsToThePart()
    {
        var fault = Assert.Single(Faults(Benches["spi"].Value, "open-low:U2.4"));

        Assert.Equal((FaultKind.Unexplained, "SO"), (fault.Kind, Assert.Single(fault.Nets)));
        Assert.Contains(
            "U2 drives it when it should not, perhaps because a select or enable is open.",
            fault.Alternatives
        );
    }

    [Fact]
    public void Diagnose_OpenAddressLine_NamesBothEnds() =>
        Assert.Equal(
            "A2 (A2 of U2) is open at U1.11 or U2.3, or in the track between them.",
            Assert.Single(Faults(Sram, "open-low:U2.3")).Message
        );

    [Theory]
    [InlineData("open-high:U3.7", "E0 (D0 of U3) is open at U1.26 or U3.7, or in the track between them.")]
    [InlineData("open-high:U3.2", "A1 (A1 of U3) is open at U3.2.")]
    [InlineData("open-high:U1.10", "A1 (A1 of U2 and U3) is open at U1.10.")]
    public void Diagnose_TwoMemoriesWorkedTogether_TellsTheirJointsApart(string open, string message) =>
        Assert.Equal(message, Assert.Single(Faults(Benches["two srams"].Value, open)).Message);

    [Fact]
    public void Diagnose_PartThatFallsSilent_ListsItsControlLinesAndNoAddressLine()
    {
        var fault = Assert.Single(Faults(Sram, Open("open-high", SramPins, "nOE")));

        Assert.Contains("nOE", fault.Nets);
        Assert.Subset(new HashSet<string> { "nCE", "nOE", "nWE" }, fault.Nets.ToHashSet());
        Assert.Contains("No power reaches U2", Assert.Single(fault.Alternatives));
    }

    [Theory]
    [InlineData("sram", "D1 D4 D6")]
    [InlineData("sram", "A4 D0")]
    [InlineData("sdram", "D2 D3 D9 D15")]
    public void Diagnose_SeveralOpenLines_NamesEach(string board, string nets)
    {
        var opens = nets.Split(' ')
            .Select((net, index) => Open(SteadyOpens[index % 3], board == "sram" ? SramPins : DramPins, net));

        var faults = Faults(Benches[board].Value, [.. opens]);

        Assert.Equal(nets.Split(' ').Order(), faults.Select(fault => Assert.Single(fault.Nets)).Order());
    }

    [Theory]
    [InlineData("D5", 1)]
    [InlineData("A3", 30)]
    public void Diagnose_LineThatFloatsAtRandom_IsAmongTheSuspects(string net, int mostSuspects)
    {
        var fault = Assert.Single(Faults(Benches["sdram"].Value, Open("open", DramPins, net)));

        Assert.Contains(net, fault.Nets);
        Assert.InRange(fault.Nets.Count, 1, mostSuspects);
    }

    [Fact]
    public void Diagnose_OpenThatSilencesTwoPartsOfABus_IsOneFaultAtThePinsThatTheyShare()
    {
        var bench = Benches["i2c"].Value;

        Assert.Equal(
            ["U1.10", "U1.9"],
            Assert.Single(Faults(bench, "open-high:U1.10")).Pins.Order(StringComparer.Ordinal)
        );
        Assert.Contains("U3.2", Assert.Single(Faults(bench, "open-high:U3.2")).Pins);
    }

    [Fact]
    public void Diagnose_FaultThatFailsTheInterconnectTestToo_IsOneFault()
    {
        var log = Sram.LogOf(["stuck-low:D3", Open("open-high", SramPins, "D6")], 1, 2);

        var faults = Sram.Diagnose(log).Faults;

        Assert.Equal(["StuckLow D3", "Open D6"], faults.Select(fault => $"{fault.Kind} {Assert.Single(fault.Nets)}"));
    }

    [Fact]
    public void Diagnose_PartTestOfABrokenChain_BlamesNoNet() =>
        Assert.Equal(
            FaultKind.BrokenChain,
            Assert.Single(Sram.Diagnose(Sram.LogOf(["broken-chain:U1"], 2)).Faults).Kind
        );

    [Fact]
    public void Diagnose_GoodBoard_PassesOnlyWithItsInterconnectTest()
    {
        var (whole, byHand) = (Sram.Diagnose(Sram.Log()), Sram.Diagnose(Sram.LogOf([], 0, 1)));

        Assert.Equal((DiagnosisVerdict.Passed, 0), (whole.Verdict, whole.Findings.Count));
        Assert.Equal((DiagnosisVerdict.Passed, "diagnosis.other-tests"), (byHand.Verdict, byHand.Findings[0].Code));
        Assert.Equal(DiagnosisVerdict.Incomplete, Sram.Diagnose(Sram.LogOf([], 2)).Verdict);
    }

    [Theory]
    [InlineData]
    [InlineData("open-high:U2.2")]
    public void Diagnose_LogCutAfterAnyLine_IsIncomplete(params string[] faults)
    {
        var bench = Benches["i2c"].Value;
        var log = bench.Log(faults).TrimEnd();

        Assert.All(log.Index().Where(end => end.Item == '\n'), end =>
            Assert.Equal(DiagnosisVerdict.Incomplete, bench.Diagnose(log[..(end.Index + 1)]).Verdict)
        );
    }

    [Fact]
    public void Diagnose_FurtherTestsInAnyOrderOrPlayedAgain_JudgesTheLastRun()
    {
        var bench = Benches["i2c"].Value;

        Assert.Contains("U3.2", Assert.Single(bench.Diagnose(bench.LogOf(["open-high:U3.2"], 3, 2)).Faults).Pins);
        Assert.Empty(bench.Diagnose(bench.Log("open-high:U3.2") + bench.LogOf([], 2)).Faults);
    }

    [Fact]
    public void Diagnose_PartTestOfAnotherRevision_NamesNoFault()
    {
        var diagnosis = Sram.Diagnose(Sram.Log("open-low:U2.3").Replace("MASK = 0x", "MASK = 0x1"));

        Assert.Equal((DiagnosisVerdict.OtherRevision, 0), (diagnosis.Verdict, diagnosis.Faults.Count));
    }

    [Fact]
    public void Read_FurtherTest_HoldsJustTheScansThatCompare() =>
        Assert.Equal(
            Sram.Chain.FurtherTests[0].Steps.Select(step => step.Tdo).Where(bits => bits.Any(char.IsDigit)),
            Sram.Data.FurtherTests[0].Scans.Select(scan => scan.Tdo)
        );

    [Theory]
    [InlineData("\"tdo\": \"(", "\"tdo\": \"(99999999")]
    [InlineData("\"tdo\": \"(", "\"tdo\": \"(-")]
    [InlineData("\"reach\": \"", "\"reach\": \"-")]
    [InlineData("\"signatures\": [\n", "\"signatures\": [\"900:1\",")]
    [InlineData("\"signatures\": [\n", "\"signatures\": [\"1\",")]
    [InlineData("\"suspects\": [\n", "\"suspects\": [null,")]
    [InlineData("\"tests\": [", "\"tests\": [], \"rest\": [")]
    public void Read_DamagedFurtherTest_IsOneClearError(string good, string bad)
    {
        var text = Encoding.UTF8.GetString(Sram.Files.Single(file => file.Name == "U1.diagnosis.json").Content.Span);

        var error = Assert.Throws<InputException>(() =>
            DiagnosisFile.Read(text.Replace(good, bad), "U1.diagnosis.json")
        );

        Assert.Contains("damaged", error.Message);
    }

    /// <summary>A scan device U1 with a pin on each pin of U2, whose nets are named for their roles.</summary>
    private static Sketch Board(PartKind kind, string pins, PartFacts? facts = null) =>
        new Sketch().Device("U1", [.. pins.Split(' ').Select(net => $"B:{net}")]).Model("U2", kind, pins, facts);

    private static string Open(string kind, string pins, string net) =>
        $"{kind}:U2.{Array.IndexOf(pins.Split(' '), net) + 1}";

    private static IReadOnlyList<Fault> Faults(Bench bench, params string[] injected)
    {
        var diagnosis = bench.Diagnose(bench.Log(injected));
        Assert.Equal(DiagnosisVerdict.Failed, diagnosis.Verdict);
        return diagnosis.Faults;
    }
}
