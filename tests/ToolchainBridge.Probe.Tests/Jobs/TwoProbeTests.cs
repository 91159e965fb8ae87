using ToolchainBridge.Boards;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Jobs;

public sealed class TwoProbeTests
{
    private static readonly ProbeSettings TwoProbes = Quick with { Mode = ProbeMode.TwoProbes };

    [Fact]
    public void Plan_RandomBoard_SpansEachNetWithTheFewestTests()
    {
        var board = Random(1, 60, Sides.Top, Sides.Both, Sides.Bottom, Sides.Both);

        var plan = board.Plan(TwoProbes);

        foreach (var pads in board.Pads.GroupBy(pad => pad.Net))
        {
            var tests = plan.Stops()
                .FindAll(stop => stop.Net == pads.Key)
                .ConvertAll(stop => new[] { stop.Pad, stop.Second.Pad });
            HashSet<Pad> joined = [pads.First()];
            tests.ForEach(_ => joined.UnionWith([.. tests.Where(joined.Overlaps).SelectMany(pair => pair)]));
            Assert.True(joined.SetEquals(pads));
            Assert.Equal(pads.Count() - 1, tests.Count);
        }

        Assert.All(plan.Routes, route =>
            Assert.All(route.Stops, stop => Assert.True((stop.Pad.Access & stop.Second.Pad.Access).HasFlag(route.Side)))
        );
        Assert.All(plan.Nets, net => Assert.Equal((OpenCoverage.Full, false), (net.Opens, net.Shorts)));
    }

    [Theory]
    [InlineData(RouteMethod.Search, 0)]
    [InlineData(RouteMethod.Search, 90)]
    [InlineData(RouteMethod.ArbitraryInsertion, 180)]
    public void Plan_PlayedStepByStep_NeverCrossesOrComesTooClose(RouteMethod method, double rotation)
    {
        const double Clearance = 3;
        var settings = TwoProbes with
        {
            Method = method,
            Frame = new ProbeFrame { Rotation = rotation },
        };

        var stops = Random(2, 80, Sides.Top).Plan(settings, new ProbeMachine { Clearance = Clearance }).Stops();

        Assert.True(stops.Count > 150);
        foreach (var (from, to) in stops.Zip([.. stops.Skip(1), stops[0]]))
        {
            var aside = to.StepAside ? Clearance : 0;
            Point[] path = [Apart(from, 0), Apart(from, aside), Apart(to, aside), Apart(to, 0)];
            var onTheWay = path.Zip(path.Skip(1))
                .SelectMany(leg => Enumerable.Range(0, 51).Select(i => Between(leg.First, leg.Second, i / 50.0)));
            Assert.All(onTheWay, apart => Assert.True(apart.X >= 0 && apart.DistanceTo(default) > Clearance - 1e-9));
        }

        static Point Apart(ProbeStop stop, double aside) =>
            new(
                stop.Second.MachinePosition.X + aside - stop.MachinePosition.X,
                stop.Second.MachinePosition.Y - stop.MachinePosition.Y
            );

        static Point Between(Point a, Point b, double part) =>
            new(a.X + (part * (b.X - a.X)), a.Y + (part * (b.Y - a.Y)));
    }

    [Fact]
    public void Plan_ProbesMustSwapAboveAndBelow_StepsAsideAndPaysForIt()
    {
        var board = Of(Pad("A", 0, 0), Pad("A", 0.5, 10), Pad("B", 0, 10), Pad("B", 0.5, 0));

        var route = board
            .Plan(
                TwoProbes,
                new ProbeMachine
                {
                    Clearance = 1,
                    SpeedX = 10,
                    SpeedY = 10,
                }
            )
            .Routes[0];

        Assert.All(route.Stops, stop => Assert.True(stop.StepAside));
        Assert.Equal(2 * (1 + 0.2), route.Cost.MoveSeconds, 9);
    }

    [Fact]
    public void Plan_OneProbeGoesFurther_CostsThatProbesMove()
    {
        var route = Of(Pad("A", 0, 0), Pad("A", 10, 0), Pad("B", 3, 0), Pad("B", 40, 0)).Plan(TwoProbes).Routes[0];

        Assert.Equal((60, 0.2), (route.Cost.Length, route.Cost.MoveSeconds));
    }

    [Fact]
    public void Plan_PadsTooCloseToPair_AreEachTestedAgainstAThird()
    {
        var plan = Of(Pad("A", 0, 0), Pad("A", 0.1, 0), Pad("A", 9, 0)).Plan(TwoProbes);

        Assert.Equal([9, 9], plan.Stops().Select(stop => stop.Second.Pad.Position.X));
        Assert.Equal(OpenCoverage.Full, plan.Nets[0].Opens);
    }

    [Fact]
    public void Plan_PadsOnOppositeSides_AreLinkedThroughAnOpenViaOrSaidNotToBe()
    {
        Pad[] Across(string net, double y) => [Pad(net, 0, y), Pad(net, 9, y, sides: Sides.Bottom)];

        var nets = Of([
                .. Across("A", 0),
                Via("A", 5, 0),
                .. Across("B", 2),
                .. Across("C", 4),
                Pad("C", 3, 4),
                Pad("D", 0, 6),
            ])
            .Plan(TwoProbes)
            .Nets;

        Assert.Equal(
            [OpenCoverage.Full, OpenCoverage.None, OpenCoverage.Partial, OpenCoverage.None],
            nets.Select(net => net.Opens)
        );
        Assert.Equal([null, "no-pair", null, "single-pad"], nets.Select(net => net.Exclusion?.Code));
    }

    [Fact]
    public void Plan_MoreNets_CostsTwoProbesEverMoreThanOneAsInTable7()
    {
        static double Ratio(int nets)
        {
            var random = new Designs.SeededRandom(1);
            var board = Of([
                .. Enumerable
                    .Range(0, 2 * nets)
                    .Select(i => Pad($"N{i / 2}", 100 * random.NextDouble(), 100 * random.NextDouble())),
            ]);
            return board.Plan(TwoProbes).Routes[0].Cost.MoveSeconds / board.Plan().Routes[0].Cost.MoveSeconds;
        }

        // Section 3.3 predicts the fourth root of the ratio of the counts, which is 2.
        Assert.InRange(Ratio(800) / Ratio(50), 1.6, 2.4);
    }
}
