using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Probe.Tests.Copper;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Programs;

public sealed class BareBoardTests
{
    private static readonly ProbeSettings Bare = Quick with { Mode = ProbeMode.BareBoard };
    private static readonly ProbeSettings OneSide = Bare with { Program = new ProgramSettings { DoubleSided = false } };

    /// <summary>
    /// A passes through M. GND runs beside it, though their pads are far apart, and C is far from both.
    /// </summary>
    private static Board Tracks =>
        new Artwork()
            .Pad("A1", "A", 0, 0)
            .Pad("M", "A", 15, 0)
            .Pad("A2", "A", 30, 0)
            .Track("A", 0, 0, 0, 15, 0, 30, 0)
            .Pad("G1", "GND", 4, 6)
            .Pad("G2", "GND", 10, 6)
            .Track("GND", 0, 4, 6, 4, 0.5, 10, 0.5, 10, 6)
            .Pad("C1", "C", 0, 20)
            .Pad("C2", "C", 30, 20)
            .Track("C", 0, 0, 20, 30, 20)
            .Board;

    [Fact]
    public void Plan_Tracks_TestsFromEndToEndAndBetweenNeighboursWithTheLimits()
    {
        var plan = Tracks.Plan(
            Bare with
            {
                Program = new ProgramSettings { ContinuityOhms = 5, IsolationOhms = 2e6 },
            }
        );

        Assert.Equal(["A1-A2", "C1-C2", "G1-G2"], Pads(plan, ProbeTest.Continuity));
        Assert.Equal(["A-GND"], plan.IsolatedNets());
        Assert.All(plan.Program.Steps, step =>
            Assert.Equal(step.Test == ProbeTest.Continuity ? 5 : 2e6, step.LimitOhms)
        );
        Assert.Empty(plan.Routes);
        Assert.Empty(plan.Findings);
    }

    [Fact]
    public void Plan_Tracks_ClaimsShortsOnlyWhereAStepShowsThem() =>
        Assert.Equal(
            [
                ("A", true, true, OpenCoverage.Full),
                ("C", false, false, OpenCoverage.Full),
                ("GND", true, false, OpenCoverage.Full),
            ],
            Tracks.Plan(Bare).Nets.Select(net => (net.Name, net.Shorts, net.StuckAt, net.Opens))
        );

    [Fact]
    public void Plan_MidPoints_AreTouchedToo()
    {
        var pairs = Pads(
            Tracks.Plan(Bare with { Program = new ProgramSettings { MidPoints = true } }),
            ProbeTest.Continuity
        );

        Assert.Equal(4, pairs.Count);
        Assert.Contains(pairs, pair => pair.EndsWith("-M", StringComparison.Ordinal));
    }

    [Fact]
    public void Plan_ANeighbourOutOfReach_IsListedAndNoShortsAreClaimed()
    {
        var plan = Tracks.Plan(Bare with { KeepOut = [new KeepOut { From = new(0, 4), To = new(20, 8) }] });

        var missing = Assert.Single(plan.Program.Untested);
        Assert.Equal(("A", "GND", "out-of-reach"), (missing.Net, missing.OtherNet, missing.Why.Code));
        Assert.DoesNotContain(plan.Nets, net => net.Shorts);
    }

    [Fact]
    public void Plan_AnEndOutOfReach_ClaimsOpensInPart()
    {
        var plan = Tracks.Plan(Bare with { KeepOut = [new KeepOut { From = new(28, -1), To = new(32, 1) }] });

        Assert.Contains("A1-M", Pads(plan, ProbeTest.Continuity));
        Assert.Equal(OpenCoverage.Partial, plan.Nets.Single(net => net.Name == "A").Opens);
        Assert.Contains("A2.1", Assert.Single(plan.Program.Untested).Why.Reason);
    }

    [Fact]
    public void Plan_NoTracks_GoesByThePadsAndSaysSo()
    {
        var plan = (Tracks with { Copper = null, Pads = [.. Tracks.Pads, Pad("D", 1.5, 20)] }).Plan(Bare);

        Assert.Equal(["C-D"], plan.IsolatedNets());
        Assert.Contains(plan.Findings, finding => finding.Code == "probe.no-tracks");
        Assert.DoesNotContain(plan.Nets, net => net.Shorts);
    }

    [Fact]
    public void Plan_PadsOnOppositeSides_NeedADoubleSidedProberOrAnOpenVia()
    {
        var board = Of(Pad("A", 0, 0, "U1.1"), Pad("A", 9, 0, "U2.1", Sides.Bottom));
        var withVia = board with { Pads = [.. board.Pads, Via("A", 5, 5)] };

        var step = Assert.Single(board.Plan(Bare).Program.Steps);
        var turned = board.Plan(Bare with { Frame = new ProbeFrame { MirrorBottom = true } }).Program;

        Assert.Equal((Sides.Top, Sides.Bottom), (step.FirstSide, step.SecondSide));
        Assert.Equal(
            (false, 0, "opposite-sides"),
            (turned.DoubleSided, turned.Steps.Count, Assert.Single(turned.Untested).Why.Code)
        );
        Assert.Equal([Sides.Top, Sides.Bottom], withVia.Plan(OneSide).Program.Steps.Select(made => made.SecondSide));
    }

    [Fact]
    public void Plan_PadsCloserThanTheClearance_AreListed()
    {
        var program = Of(Pad("A", 0, 0), Pad("B", 1.5, 0)).Plan(Bare, new ProbeMachine { Clearance = 2 }).Program;

        Assert.Empty(program.Steps);
        Assert.Equal("too-close", Assert.Single(program.Untested).Why.Code);
    }

    [Fact]
    public void Plan_ANetTie_GetsNoIsolationStep()
    {
        var plan = Of(Pad("A", 0, 0, "NT1.1"), Pad("B", 1.5, 0, "NT1.2"), Pad("C", 3.5, 0, "U1.1")).Plan(Bare);

        Assert.Equal(["B-C"], plan.IsolatedNets());
        Assert.Equal("joined", Assert.Single(plan.Program.Untested).Why.Code);
    }

    [Fact]
    public void Plan_NetsJoinedByANetTieAndThenByCopper_GetNoIsolationStep()
    {
        var board = Of(Pad("A", 0, 0, "NT1.1"), Pad("B", 1.5, 0, "NT1.2"), Pad("C", 0, 1.5, "U1.1"));
        var fromCToB = new Track("C", Layer: 0, Width: 0.2, Artwork.Points(0, 1.5, 1.5, 1.5, 1.5, 0));
        var copper = new BoardCopper { Layers = ["top", "bottom"], Tracks = [fromCToB] };

        var plan = (board with { Copper = copper }).Plan(Bare);

        Assert.Empty(plan.IsolatedNets());
        Assert.Contains(plan.Program.Untested, step => step is { Net: "A", OtherNet: "C", Why.Code: "joined" });
    }

    [Fact]
    public void Plan_APanel_TestsEveryCopyAndKnowsTheNetTiesOfEach()
    {
        Pad[] pads =
        [
            Pad("A", 0, 0, "NT1.1"),
            Pad("B", 1.5, 0, "NT1.2"),
            Pad("B", 9, 0, "U1.1"),
            Pad("C", 11, 0, "U1.2"),
        ];
        var second = Of([
            .. pads.Select(pad =>
                pad with
                {
                    Net = $"{pad.Net}@2",
                    Part = $"{pad.Part}@2",
                    Position = pad.Position with { Y = 30 },
                }
            ),
        ]);
        var first = Of(pads);
        var whole = new Board
        {
            Pads = [.. pads, .. second.Pads],
            Parts = [.. first.Parts, .. second.Parts.Select(part => part with { CopyOf = part.Reference[..^2] })],
            Nets = [.. first.Nets, .. second.Nets.Select(net => net with { CopyOf = net.Name[..^2] })],
        };

        var plan = (first with { Panel = new Panel(whole, []) }).Plan(Bare);

        Assert.Equal(["B-C", "B@2-C@2"], plan.IsolatedNets().Order(StringComparer.Ordinal));
        Assert.Equal(["NT1-U1", "NT1@2-U1@2"], Pads(plan, ProbeTest.Continuity).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Plan_SettingsThatContradictEachOther_AreRefused()
    {
        var turned = Bare with
        {
            Frame = new ProbeFrame { MirrorBottom = true },
            Program = new ProgramSettings { DoubleSided = true },
        };

        Assert.Equal(
            "probe.not-bare",
            Assert.Throws<InputException>(() => Tracks.Plan(Bare with { Assembled = true })).Findings[0].Code
        );
        Assert.Equal("probe.turned-over", Assert.Throws<InputException>(() => Tracks.Plan(turned)).Findings[0].Code);
    }

    private static List<string> Pads(ProbePlan plan, ProbeTest test) =>
        [
            .. plan
                .Program.Steps.Where(step => step.Test == test)
                .Select(step => string.Join('-', new[] { step.First.Pad.Part, step.Second.Pad.Part }.Order()))
                .Order(),
        ];
}
