using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Scan;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Programs;

public sealed class BridgeTests
{
    private static readonly ProbeSettings Assembled = Quick with { Assembled = true };
    private static readonly ProbeSettings Skipping = Assembled with { SkipScanProved = true };

    [Fact]
    public void Plan_ARowOfPins_TestsEachAgainstTheNextAtTheirTestPoints()
    {
        var plan = Chip("A", "B", "C", "GND").Plan(Assembled with { Program = new ProgramSettings { BridgeOhms = 8 } });

        Assert.Equal(["A-B", "B-C", "C-GND"], plan.IsolatedNets());
        Assert.All(plan.Program.Steps, step =>
            Assert.Equal(("TP", "TP", 8), (step.First.Pad.Part[..2], step.Second.Pad.Part[..2], step.LimitOhms))
        );
        Assert.Equal(4, plan.Stops().Count);
    }

    [Fact]
    public void Plan_BridgesTurnedOffOrABareBoard_GivesNoProgram()
    {
        Assert.Null(Chip("A", "B").Plan(Assembled with { Program = new ProgramSettings { Bridges = false } }).Program);
        Assert.Null(Chip("A", "B").Plan().Program);
    }

    [Fact]
    public void Neighbours_AGridOfBalls_HasNoDiagonals()
    {
        var balls = Enumerable
            .Range(0, 9)
            .Select(i => Pad($"N{i}", 0.8 * (i % 3), 0.8 * (i / 3)) with { Width = 0.4, Height = 0.4 });

        var pairs = PinNeighbours.Of(balls, window: 1.27).ToList();

        Assert.Equal(12, pairs.Count);
        Assert.All(pairs, pair => Assert.Equal(0.8, pair.One.Position.DistanceTo(pair.Other.Position), 6));
    }

    [Theory]
    [InlineData("R1", "10k", true)]
    [InlineData("R1", "22R", true)]
    [InlineData("R1", "10R", false)]
    [InlineData("R1", "0R", false)]
    [InlineData("R1", "", false)]
    [InlineData("R1", "DNP", true)]
    [InlineData("RV1", "10k", false)]
    [InlineData("L1", "10uH", false)]
    [InlineData("F1", "1A", false)]
    [InlineData("JP1", "Jumper", false)]
    [InlineData("SW1", "SPST", false)]
    [InlineData("LS1", "Speaker", false)]
    [InlineData("C1", "100nF", true)]
    [InlineData("C1", "4700uF", false)]
    [InlineData("D1", "1N4148", true)]
    public void Plan_APartBetweenTheNets_LeavesThePairOutIfAGoodBoardCouldFail(
        string reference,
        string value,
        bool isTested
    )
    {
        var program = With(Chip("A", "B"), reference, value, "A", "B").Plan(Assembled).Program;

        Assert.Equal(isTested ? 1 : 0, program.Steps.Count);
        Assert.Equal(isTested ? [] : ["joined"], program.Untested.Select(step => step.Why.Code));
    }

    [Fact]
    public void Plan_LowPathsThroughSeveralPartsOrTheSupplies_AreLeftOut()
    {
        var inSeries = With(With(Chip("A", "B"), "L1", "1uH", "A", "X"), "R1", "1R", "X", "B");
        var inParallel = With(With(Chip("A", "B"), "R1", "22R", "A", "B"), "R2", "22R", "A", "B");
        var bySupplies = With(With(Chip("A", "B"), "R1", "0R", "A", "GND"), "FB1", "600R", "B", "+3V3");

        Assert.All([inSeries, inParallel, bySupplies, Chip("GND", "+3V3")], board =>
            Assert.Empty(board.Plan(Assembled).Program.Steps)
        );
    }

    [Fact]
    public void Plan_APartSaidToConduct_IsLeftOut() =>
        Assert.Empty(
            Chip("A", "B")
                .Plan(Assembled with { Program = new ProgramSettings { ConductingParts = ["U*"] } })
                .Program.Steps
        );

    [Fact]
    public void Plan_SkippingWhatScanProves_KeepsWhatItDoesNot()
    {
        var plan = Plan(Skipping, Scan());

        // C has a joint that is not proved, D is on another chain, and E is not seen stuck high.
        Assert.Equal(["+3V3", "C", "E", "GND"], plan.Stops().Select(stop => stop.Net).Order(StringComparer.Ordinal));
        Assert.Equal(["+3V3-E", "C-D"], plan.IsolatedNets());
        Assert.Equal("proved-by-scan", plan.Nets.Single(net => net.Name == "A").Exclusion.Code);
        Assert.DoesNotContain(plan.Findings, finding => finding.Severity == Severity.Warning);
    }

    [Fact]
    public void Plan_ScanWithheldOrSkippingNotAskedFor_LeavesNothingOut()
    {
        var withheld = Scan() with
        {
            Findings = [new Finding(Severity.Error, "scan.audit-failed", "The audit found a fight.")],
        };

        ProbePlan[] plans = [Plan(Skipping, withheld), Plan(Skipping, null), Plan(Assembled, Scan())];

        Assert.All(plans, plan => Assert.Equal((7, 6), (plan.Stops().Count, plan.Program.Steps.Count)));
        Assert.Equal(
            [true, true, false],
            plans.Select(plan => plan.Findings.Any(finding => finding.Code == "probe.no-scan-tests"))
        );
    }

    private static ProbePlan Plan(ProbeSettings settings, ScanPlan scan) =>
        ProbePlanner.Plan(
            BoardParts.Of(Chip("GND", "A", "B", "C", "D", "E", "+3V3")),
            settings,
            new ProbeMachine(),
            scan: scan
        );

    private static ScanPlan Scan()
    {
        string[] nets = ["A", "B", "C", "D", "E"];
        return new ScanPlan
        {
            Chains = [Chain("A", "B", "C"), Chain("D", "E")],
            Coverage =
            [
                .. nets.Select(net => new ScanCoverage(net)
                {
                    Shorts = true,
                    StuckLow = true,
                    StuckHigh = net != "E",
                }),
            ],
            Joints = [.. nets.Select(net => new SolderJoint("U1", net, net, net == "C" ? [] : ["U1.interconnect"]))],
        };

        static ChainTest Chain(params string[] nets) =>
            new()
            {
                Devices = [],
                Infrastructure = [],
                Interconnect = [],
                Nodes = [.. nets.Select(net => new ScanNode([net], [], null))],
            };
    }

    /// <summary>A row of fine pins, each with a test point well away from it.</summary>
    private static Board Chip(params string[] nets) =>
        Of([
            .. nets.Select((net, i) => Pad(net, 0.5 * i, 0, $"U1.{i + 1}") with { Width = 0.3 }),
            .. nets.Select((net, i) => Pad(net, 3 * i, 20, $"TP{i + 1}.1")),
        ]);

    /// <summary>Adds a part that has no pads, so that it is in no probe's way.</summary>
    private static Board With(Board board, string reference, string value, string one, string other)
    {
        var part = new Part(reference, [new Pin(reference, "1", one), new Pin(reference, "2", other)])
        {
            Value = value,
        };
        List<Part> parts = [.. board.Parts, part];
        return board with
        {
            Parts = parts,
            Nets =
            [
                .. parts.SelectMany(each => each.Pins).GroupBy(pin => pin.Net, (net, pins) => new Net(net, [.. pins])),
            ],
        };
    }
}
