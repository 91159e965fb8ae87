using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests;

public sealed class ProbePlannerTests
{
    public static TheoryData<ProbeMode> Modes => [.. Enum.GetValues<ProbeMode>()];

    [Fact]
    public void Plan_NoCoordinates_IsEmptyWithOneFinding()
    {
        var plan = new Board { Nets = [new Net("A", [])] }.Plan();

        Assert.Empty(plan.Routes);
        Assert.Empty(plan.Nets);
        Assert.Equal("probe.no-coordinates", Assert.Single(plan.Findings).Code);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void Plan_PadsOnNoNet_HasNoRoute(ProbeMode mode) =>
        Assert.Empty(Of(Pad(null, 1, 1)).Plan(Quick with { Mode = mode }).Routes);

    [Fact]
    public void Plan_OneNet_IsOneStopAndNoTravel()
    {
        var plan = Of(Pad("A", 1, 1), Pad("A", 9, 9)).Plan();

        Assert.Single(plan.Stops());
        Assert.Equal(new RouteCost(0, 0, 0.024), plan.Routes[0].Cost);
        Assert.Equal(
            new ProbeNet("A")
            {
                Sides = Sides.Top,
                Shorts = true,
                StuckAt = true,
                Opens = OpenCoverage.Partial,
            },
            plan.Nets[0]
        );
    }

    [Fact]
    public void Plan_PadsAtOneSpot_TouchesEachNet()
    {
        var plan = Of([.. Enumerable.Range(0, 30).Select(net => Pad($"N{net}", 5, 5))]).Plan();

        Assert.Equal(30, plan.Stops().DistinctBy(stop => stop.Net).Count());
        Assert.Equal(0, plan.Routes[0].Cost.Length);
    }

    [Fact]
    public void Plan_NetsOnBothSides_ProbesEachOnceWhereItCanBeTouched()
    {
        var board = Random(
            1,
            80,
            Sides.Top,
            Sides.Top,
            Sides.Top,
            Sides.Both,
            Sides.Bottom,
            Sides.Bottom,
            Sides.Bottom
        );

        var plan = board.Plan();

        Assert.Equal([Sides.Top, Sides.Bottom], plan.Routes.Select(route => route.Side));
        Assert.Equal(board.Nets.Select(net => net.Name).Order(), plan.Stops().Select(stop => stop.Net).Order());
        Assert.All(plan.Routes, route =>
            Assert.All(route.Stops, stop => Assert.True(stop.Pad.Access.HasFlag(route.Side)))
        );
        Assert.All(plan.Routes, route => Assert.True(route.Cost.MoveSeconds < route.Dissertation.MoveSeconds));
    }

    [Fact]
    public void Plan_OneSideReachesEveryNet_DoesNotTurnTheBoardOver()
    {
        var plan = Of(Pad("A", 0, 0), Pad("A", 50, 50, sides: Sides.Bottom), Pad("B", 1, 0, sides: Sides.Bottom))
            .Plan();

        Assert.Equal(Sides.Bottom, Assert.Single(plan.Routes).Side);
    }

    [Fact]
    public void Plan_NetOnBothSides_GoesToTheSideThatPassesIt()
    {
        var plan = Of(
                Pad("T1", 0, 0),
                Pad("T2", 2, 0),
                Pad("T3", 4, 0),
                Pad("B1", 90, 0, sides: Sides.Bottom),
                Pad("B2", 94, 0, sides: Sides.Bottom),
                Pad("NearBottom", 92, 0, sides: Sides.Both),
                Pad("NearTop", 3, 0, sides: Sides.Both)
            )
            .Plan();

        Assert.Equal([8, 8], plan.Routes.Select(route => route.Cost.Length));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void Plan_ItemsInAnotherOrderAndTentedViasMoved_GivesTheSameRoutes(ProbeMode mode)
    {
        var board = Random(2, 40, Sides.Top, Sides.Top, Sides.Both, Sides.Bottom, Sides.Bottom);
        Pad[] pads = [.. board.Pads, Via("N1", 500, 500, Sides.None)];
        new SeededRandom(1).Shuffle<Pad>(pads);

        Assert.Equal(board.Plan(Quick with { Mode = mode }).Stops(), Of(pads).Plan(Quick with { Mode = mode }).Stops());
    }

    [Fact]
    public void Plan_EveryPad_TouchesEachPadOnceAndNoNeedlessVia()
    {
        var board = Of(
            Pad("A", 0, 0, "U1.1"),
            Pad("A", 0, 0, "U1.1"),
            Pad("A", 5, 0, "J1.1", Sides.Both),
            Pad("A", 9, 0, "U2.1", Sides.Bottom),
            Via("A", 2, 2),
            Pad("B", 0, 3, "U1.2"),
            Pad("B", 9, 3, "U2.2") with
            {
                Access = Sides.None,
            },
            Via("C", 7, 7)
        );

        var plan = board.Plan(Quick with { Mode = ProbeMode.EveryPad });

        Assert.Equal(
            ["A 0", "A 5", "A 9", "B 0", "C 7"],
            plan.Stops().Select(stop => $"{stop.Net} {(int)stop.Pad.Position.X}").Order()
        );
        Assert.Equal(
            [OpenCoverage.Full, OpenCoverage.Partial, OpenCoverage.Partial],
            plan.Nets.Select(net => net.Opens)
        );
        Assert.Equal(Sides.Both, plan.Nets[0].Sides);
    }

    [Fact]
    public void Plan_DissertationMethodChosen_CostsWhatTheComparisonSays()
    {
        var board = Random(3, 60, Sides.Top);

        Assert.Equal(
            board.Plan().Routes[0].Dissertation,
            board.Plan(Quick with { Method = RouteMethod.ImprovedShuffle }).Routes[0].Cost
        );
    }
}
