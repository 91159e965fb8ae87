using ToolchainBridge.Boards;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Machines;

public sealed class MachineTests
{
    [Theory]
    [InlineData(30, 0, 0.4)] // 10 mm on the two ramps in 0.2 s, and 20 mm at 100 mm/s.
    [InlineData(2.5, 0, 0.1)] // Too short for top speed: 1.25 mm in 0.05 s, twice.
    [InlineData(30, 25, 0.5)] // Y is slower, and has no ramp.
    public void Plan_OneMoveAndBack_TakesTheSlowerAxis(double x, double y, double seconds)
    {
        var machine = new ProbeMachine
        {
            SpeedX = 100,
            AccelerationX = 1000,
            SpeedY = 50,
            TravelZ = 4,
            SpeedZ = 20,
            MeasureSeconds = 0.1,
        };

        var cost = Of(Pad("A", 0, 0), Pad("B", x, y)).Plan(machine: machine).Routes[0].Cost;

        Assert.Equal(2 * seconds, cost.MoveSeconds, 9);
        Assert.Equal((2 * seconds) + (2 * (0.2 + 0.1 + 0.2)), cost.Seconds, 9);
        Assert.Equal(2 * Math.Sqrt((x * x) + (y * y)), cost.Length, 9);
    }

    [Theory]
    [InlineData(RouteMetric.Time, 40)]
    [InlineData(RouteMetric.MaximumAxis, 9)]
    [InlineData(RouteMetric.Euclidean, 0)]
    public void Plan_EachMetric_ChoosesItsOwnNearestPad(RouteMetric metric, double x)
    {
        var board = Of(Pad("A", 0, 0), Pad("B", 40, 0), Pad("B", 9, 9), Pad("B", 0, 10));

        var plan = board.Plan(Quick with { Metric = metric }, new ProbeMachine { SpeedX = 1000, SpeedY = 100 });

        Assert.Equal(x, plan.Stops()[1].Pad.Position.X);
    }

    [Fact]
    public void Plan_SlowAcceleration_PrefersOneLongHopToTwoMiddlingOnes()
    {
        var board = Of(Pad("A", 0, 0), Pad("B", 40, 0), Pad("C", 20, 0), Pad("C", 41, 0));

        Assert.Equal(80, board.Plan().Routes[0].Cost.Length);
        Assert.Equal(
            82,
            board.Plan(machine: new ProbeMachine { AccelerationX = 100, AccelerationY = 100 }).Routes[0].Cost.Length
        );
    }

    [Fact]
    public void Plan_WithAHome_GoesFromItAndBack()
    {
        var settings = Quick with
        {
            Frame = new ProbeFrame { Origin = new(100, 0), Rotation = 90 },
        };

        var route = Of(Pad("A", 0, 0), Pad("A", 90, 0))
            .Plan(settings, new ProbeMachine { Home = new Point(0, 5) })
            .Routes[0];

        Assert.Equal(new Point(0, -10), Assert.Single(route.Stops).MachinePosition);
        Assert.Equal(30, route.Cost.Length);
        Assert.Equal(new Point(105, 0), route.HomeOnBoard);
    }

    [Theory]
    [InlineData(Sides.Top, 0, true, 3, 4)]
    [InlineData(Sides.Top, 90, false, -4, 3)]
    [InlineData(Sides.Top, 30, false, 0.598076, 4.964102)]
    [InlineData(Sides.Bottom, 0, false, -17, 4)]
    [InlineData(Sides.Bottom, 0, true, 17, 4)]
    [InlineData(Sides.Bottom, -90, true, 4, -17)]
    public void Plan_WithAFrame_ShiftsThenMirrorsThenTurns(Sides side, double rotation, bool mirror, double x, double y)
    {
        var frame = new ProbeFrame
        {
            Origin = new(10, 20),
            BottomOrigin = new(30, 20),
            Rotation = rotation,
            MirrorBottom = mirror,
        };

        var stop = Of(Pad("A", 13, 24, sides: side)).Plan(Quick with { Frame = frame }).Stops()[0];

        Assert.Equal(0, stop.MachinePosition.DistanceTo(new Point(x, y)), 5);
        Assert.Equal(new Point(13, 24), stop.Pad.Position);
    }
}
