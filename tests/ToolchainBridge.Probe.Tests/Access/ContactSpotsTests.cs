using ToolchainBridge.Boards;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Access;

public sealed class ContactSpotsTests
{
    [Theory]
    [InlineData(2, 2, 1, 0, 0.75, 0)]
    [InlineData(1.2, 3, 1, 0, 0, 1)]
    [InlineData(3, 1.2, 1, 90, 0, 1)]
    [InlineData(0, 0, 1, 0, 0.575, 0)]
    [InlineData(0.6, 0.6, 0.3, 0, 0, 0)]
    public void Plan_Hole_IsTouchedWhereItsRingIsWidestUnlessTheNeedleFillsIt(
        double width,
        double height,
        double drill,
        int degrees,
        double x,
        double y
    )
    {
        var pad = Pad("A", 0, 0, sides: Sides.Both) with
        {
            Width = width,
            Height = height,
            Drill = drill,
            Rotation = degrees,
            IsRound = true,
        };

        var plan = Of(pad).Plan();

        Assert.Equal(new Point(x, y), Assert.Single(plan.Stops()).Pad.Position);
        Assert.Equal(width == 0, plan.Findings.Any(finding => finding.Code == "probe.rings-assumed"));
    }

    [Fact]
    public void Plan_Slot_IsTouchedBesideIt()
    {
        var pad = Pad("A", 0, 0, sides: Sides.Both) with
        {
            Width = 3.2,
            Height = 2,
            Drill = 1,
            SlotSize = new Point(3, 1),
            IsRound = true,
        };

        Assert.Equal(new Point(0, 0.75), Assert.Single(Of(pad).Plan().Stops()).Pad.Position);
    }

    [Fact]
    public void Plan_HeatPadOverAnOpenHole_IsTouchedAwayFromIt()
    {
        var hole = Via("A", 0, 0, Sides.None) with { Drill = 0.8 };

        var spot = Assert.Single(Of(Pad("A", 0, 0) with { Width = 4, Height = 2 }, hole).Plan().Stops()).Pad;

        Assert.InRange(Math.Abs(spot.Position.X), 1, 1.5);
    }

    [Fact]
    public void Plan_HoleWithANarrowerRingBelow_IsTouchedWhereBothSidesHaveCopper()
    {
        var pad = HalfHole with
        {
            Width = 4,
            Height = 4,
            BottomLand = new PadLand(HalfHole.Position, 1.6, 1.6, IsRound: true),
        };

        var stop = Assert.Single(Of(pad).Plan(Quick with { Sides = ProbeSides.Bottom }).Stops());

        Assert.Equal(new Point(0.65, 5), stop.Pad.Position);
    }

    private static readonly Pad HalfHole = Pad("A", 0, 5, "J1.1", Sides.Both) with
    {
        Width = 2,
        Height = 2,
        Drill = 1,
        IsRound = true,
    };

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void Plan_CastellatedPad_IsTouchedOnItsRingInsideTheBoard(bool isMarked, int outlines)
    {
        var pad = HalfHole with { IsCastellated = isMarked };
        var board = Of(pad, Pad("B", 5, 1), Pad("C", 9, 9)) with
        {
            Outline = [.. new[] { Square(0, 10), Square(-5, 15) }.Take(outlines)],
        };

        var stop = board.Plan().Stops().Single(stop => stop.Net == "A");

        Assert.InRange(stop.Pad.Position.X, 0.25, 1);
        Assert.Equal(0.75, stop.Pad.Position.DistanceTo(pad.Position), 0.02);
        Assert.Equal((stop.Pad.Position, pad), (stop.MachinePosition, stop.WholePad));
    }

    [Fact]
    public void Plan_CastellatedPadWithTooThinARing_IsLeftOut()
    {
        var board = Of(HalfHole with { Drill = 1.9 }, Pad("B", 5, 1)) with { Outline = [Square(0, 10)] };

        Assert.Equal("too-small", board.Plan().Nets[0].Exclusion.Code);
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(0.9, 0.9)]
    [InlineData(3, 3)]
    public void Plan_CopperBesideThePosition_IsTouchedThereOnceThePositionHasTooLittle(double offset, double touched)
    {
        var pad = Pad("A", 0, 0) with
        {
            Rotation = 90,
            TopLand = new PadLand(new Point(0, offset), 2, 1, IsRound: false),
        };

        Assert.Equal(new Point(0, touched), Assert.Single(Of(pad).Plan().Stops()).Pad.Position);
    }

    [Fact]
    public void Plan_PadStack_IsJudgedBySide()
    {
        var board = Of(
            Pad("A", 0, 0, sides: Sides.Both) with
            {
                TopLand = new PadLand(default, 0.05, 0.05, IsRound: true),
            }
        );

        Assert.Equal(Sides.Bottom, Assert.Single(board.Plan().Routes).Side);
    }

    [Fact]
    public void Plan_PadsMarkedAsTestPoints_AreUsedAndPreferredOnAnAssembledBoard()
    {
        var board = Of(
            Via("A", 0, 0),
            Pad("A", 50, 0, "X1.1") with
            {
                IsTestPoint = true,
            },
            Pad("B", 60, 0, "U1.1") with
            {
                IsTestPoint = true,
            },
            Pad("B", 70, 0, "U1.2")
        );

        Assert.Equal(
            ["U1", "X1"],
            board.Plan(Quick with { Assembled = true }).Stops().Select(stop => stop.Pad.Part).Order()
        );
    }

    private static List<Point> Square(double low, double high) =>
        [new(low, low), new(high, low), new(high, high), new(low, high), new(low, low)];
}
