using System.Text;
using ToolchainBridge.Adapters.Svf;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Tests.Svf;

public sealed class SvfAdapterTests
{
    private static readonly Pad Land = new(PadKind.Surface, new Point(1, 2))
    {
        Net = "A",
        Part = "U1",
        Pin = "1",
    };

    [Fact]
    public void Write_Scans_PutTheFirstBitInTheRightmostDigit()
    {
        var text = Write([Chain("U1")])["U1.interconnect.svf"];
        var lines = text.Split('\n');

        Assert.Equal("! Fixture: Hold U1.9 high.", lines[2]);
        Assert.Equal(
            [
                "FREQUENCY 2500000 HZ;",
                "STATE RESET;",
                "ENDIR IDLE;",
                "ENDDR IDLE;",
                "STATE IDLE;",
                "SIR 2 TDI (0);",
                "RUNTEST 7 TCK;",
                "SDR 6 TDI (21) TDO (01) MASK (13);",
                "STATE RESET;",
            ],
            Statements(text)
        );
        Assert.Equal("", lines[^1]);
    }

    [Fact]
    public void Write_LongScan_KeepsEveryDigitOnShortLines()
    {
        var step = new ScanStep(ScanRegister.Data, "long", new string('1', 4001), new string('0', 4001));
        var chain = Chain("U1") with { Infrastructure = [step] };

        var text = Write([chain])["U1.infrastructure.svf"];

        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 256));
        Assert.Contains(
            $"SDR4001TDI(1{new string('F', 1000)})TDO({new string('0', 1001)})MASK(1F",
            string.Concat(text.Split())
        );
    }

    [Fact]
    public void Write_AwkwardReferences_GiveSafeAndDistinctNames()
    {
        var files = Write([Chain("../x"), Chain("u1"), Chain("U1"), Chain("COM1"), Chain("-[exit]")]);

        Assert.Equal(
            ["___x", "u1", "U1_2", "COM1_", "__exit_"],
            files.Keys.Select(name => name.Split('.')[0]).Distinct()
        );
    }

    [Fact]
    public void Write_NamesWithLineBreaks_StayInAsciiComments()
    {
        var awkward = $"µ\nSDR 1 TDI (1);\rshutdown {new string('x', 400)}\\";
        var plain = Write([Chain("U1")]);

        var files = Write([Chain("U1") with { FixtureNotes = [awkward] }]);

        foreach (var (name, mark) in new[] { ("U1.interconnect.svf", '!'), ("U1.openocd.cfg", '#') })
        {
            var lines = files[name].Split('\n', '\r');
            Assert.Equal(
                plain[name].Split('\n').Where(line => !line.StartsWith(mark)),
                lines.Where(line => !line.StartsWith(mark))
            );
            Assert.All(lines, line =>
                Assert.True(Ascii.IsValid(line) && line.Length <= 256 && !line.EndsWith('\\'), line)
            );
        }
    }

    [Fact]
    public void Write_DiagnosisData_ChangesWithItsOwnPadsAlone()
    {
        Pad[] others = [new(PadKind.Via, new Point(5, 5)) { Net = "A" }, Land with { Net = "B", Part = "R1" }];

        Assert.Equal(Data(Land), Data([.. others, Land]));
        Assert.NotEqual(Data(Land), Data(Land with { Position = new Point(1, 3) }));

        static string Data(params Pad[] pads) => Write([Chain("U1")], pads)["U1.diagnosis.json"];
    }

    [Theory]
    [InlineData(333_333.9, "FREQUENCY 333333 HZ;", "RUNTEST 7 TCK;")]
    [InlineData(300, "FREQUENCY 300 HZ;", "RUNTEST 7 TCK 24E-3 SEC;")]
    public void Write_Numbers_HaveNoPointAndNeverShortenAWait(double hertz, string frequency, string wait)
    {
        var statements = Statements(Write([Chain("U1") with { TckHertz = hertz }])["U1.interconnect.svf"]);

        Assert.Equal((frequency, wait), (statements[0], statements[^3]));
    }

    [Fact]
    public void Write_FurtherTests_GetFilesWithTheirNotesAndChangeTheFingerprint()
    {
        var chain = Chain("U1");
        var memory = new ScanTest("sram/U2", chain.Interconnect) { Notes = ["It overwrites U2."] };

        var files = Write([chain with { FurtherTests = [memory, memory] }]);

        Assert.Equal(
            ["U1.infrastructure.svf", "U1.interconnect.svf", "U1.sram_U2.svf", "U1.sram_U2_2.svf"],
            files.Keys.Take(4)
        );
        Assert.Contains("! It overwrites U2.", files["U1.sram_U2.svf"].Split('\n').TakeWhile(line => line[0] == '!'));
        Assert.Equal(Statements(files["U1.interconnect.svf"]), Statements(files["U1.sram_U2.svf"]));
        Assert.NotEqual(Fingerprint(Write([chain])), Fingerprint(files));

        static string Fingerprint(Dictionary<string, string> files) =>
            DiagnosisFile.Read(files["U1.diagnosis.json"], "").Fingerprint;
    }

    [Fact]
    public void Write_DiagnosisData_HoldsThePadsOfAFurtherTestsSuspects()
    {
        var chain = Chain("U1");
        var memory = new ScanTest("sram-U2", chain.Interconnect)
        {
            Suspects = [new OpenSuspect("A0", ["B"], ["U2.1"], [0])],
        };
        var onB = Land with { Net = "B", Part = "U2" };

        var files = Write([chain with { FurtherTests = [memory] }], [onB, onB with { Part = "U3" }]);

        Assert.Equal("U2.1", Assert.Single(DiagnosisFile.Read(files["U1.diagnosis.json"], "").Places).Pin);
    }

    [Fact]
    public void Write_ForUrJtag_ShiftsALongInstructionScanInPiecesWithOneUpdate()
    {
        var chain = Chain("U1") with
        {
            Infrastructure = [new ScanStep(ScanRegister.Instruction, "length", "00010", "10000")],
        };

        var files = Write([chain], SvfPlayer.Urjtag);

        Assert.Equal(["U1.infrastructure.svf", "U1.interconnect.svf"], files.Keys);
        Assert.Contains("addpart 2", files["U1.infrastructure.svf"]);
        Assert.Equal(
            [
                "ENDIR IRPAUSE;",
                "SIR 2 TDI (0) TDO (1) MASK (3);",
                "SIR 2 TDI (2) TDO (0) MASK (3);",
                "SIR 2 TDI (1) TDO (0) MASK (1);",
                "ENDIR IDLE;",
                "STATE IDLE;",
            ],
            Statements(files["U1.infrastructure.svf"])[5..^1]
        );
    }

    [Fact]
    public void Write_ForOpenFpgaLoader_ChecksForPaddingOfEitherLevelBeforeAnyInstruction()
    {
        var statements = Statements(Write([Chain("U1")], SvfPlayer.Openfpgaloader)["U1.interconnect.svf"]);

        Assert.Equal(
            [
                "ENDDR DRPAUSE;",
                "SDR 32 TDI (00000000);",
                "SDR 32 TDI (00000000) TDO (00000000) MASK (FFFFFFFF);",
                "SDR 32 TDI (FFFFFFFF);",
                "SDR 32 TDI (FFFFFFFF) TDO (FFFFFFFF) MASK (FFFFFFFF);",
                "ENDIR IDLE;",
                "ENDDR IDLE;",
                "SIR 2 TDI (0);",
            ],
            statements.Where(statement => !statement.StartsWith("STATE", StringComparison.Ordinal)).ToArray()[1..9]
        );
        Assert.All(statements.Zip(statements.Skip(1)).Where(pair => pair.Second[..3] is "SIR" or "SDR"), pair =>
            Assert.Equal($"STATE {pair.Second[1..3]}SHIFT;", pair.First)
        );
    }

    private static string[] Statements(string svf) =>
        [.. svf.Split('\n').Select(line => line.Split('!')[0].Trim()).Where(line => line.Length > 0)];

    private static Dictionary<string, string> Write(ChainTest[] chains, params Pad[] pads) =>
        Write(chains, SvfPlayer.Standard, pads);

    private static Dictionary<string, string> Write(ChainTest[] chains, SvfPlayer player, params Pad[] pads)
    {
        var scan = new ScanPlan { Chains = chains };
        var results = new DesignResults("design", new Board { Pads = pads }, scan, new ProbePlan(), new BistPlan(), []);
        return new SvfAdapter()
            .Write(results, new SvfOptions { Player = player }, default)
            .ToDictionary(file => file.Name, file => Encoding.UTF8.GetString(file.Content.Span));
    }

    private static ChainTest Chain(string part) =>
        new()
        {
            Devices =
            [
                new ScanDevice(
                    part,
                    new BsdlDevice
                    {
                        File = "a.bsd",
                        Entity = "A",
                        Ports = new Dictionary<string, PortMode>(),
                        PinMaps = [],
                        Tap = new TapPorts("TDI", "TDO", "TMS", "TCK"),
                        InstructionLength = 2,
                        InstructionCapture = "01",
                        Opcodes = new Dictionary<string, IReadOnlyList<string>> { ["EXTEST"] = ["00"] },
                        BoundaryLength = 6,
                        Cells = [],
                    },
                    new Dictionary<string, string>()
                ),
            ],
            FixtureNotes = ["Hold U1.9 high."],
            TckHertz = 2.5e6,
            Infrastructure = [new ScanStep(ScanRegister.Instruction, "capture", "11", "10")],
            Interconnect =
            [
                new ScanStep(ScanRegister.Instruction, "EXTEST", "00", "XX") { IdleClocks = 7 },
                new ScanStep(ScanRegister.Data, "read", "100001", "10XX0X"),
            ],
            Nodes = [new ScanNode(["A"], [new ScanPin(part, "1", "A", 0, "Z1")], null)],
        };
}
