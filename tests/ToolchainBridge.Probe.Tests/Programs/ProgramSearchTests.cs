using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Probe.Programs.Ordering;
using ToolchainBridge.Probe.Routing;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Programs;

public sealed class ProgramSearchTests
{
    private const double Clearance = 3;

    private static readonly ProbeSettings Bare = Quick with { Mode = ProbeMode.BareBoard };
    private static readonly ProbeMachine Wide = new() { Clearance = Clearance, Home = new Point(-5, -5) };

    /// <summary>A third of the nets are made one, as large as a ground net.</summary>
    private static Board Mixed { get; } =
        Of([
            .. Random(3, 40, Sides.Top, Sides.Both, Sides.Bottom, Sides.Both)
                .Pads.Select(pad =>
                    pad with
                    {
                        Net = pad.Net[^1] % 3 == 0 ? "GND" : pad.Net,
                        Width = 0.3,
                        Height = 0.3,
                    }
                ),
        ]);

    [Theory]
    [InlineData(true, RouteMethod.Search)]
    [InlineData(false, RouteMethod.Search)]
    [InlineData(true, RouteMethod.ImprovedShuffle)]
    public void Plan_RandomBoard_SpansEachNetWithATreeAndTestsEachPairOnce(bool doubleSided, RouteMethod method)
    {
        var plan = Mixed.Plan(With(doubleSided) with { Method = method });

        foreach (var pads in Mixed.Pads.GroupBy(pad => pad.Net))
        {
            var tests = plan
                .Program.Steps.Where(step => step.Test == ProbeTest.Continuity && step.First.Net == pads.Key)
                .Select(step => new[] { step.First.Pad, step.Second.Pad })
                .ToList();
            HashSet<Pad> joined = [pads.First()];
            tests.ForEach(_ => joined.UnionWith([.. tests.Where(joined.Overlaps).SelectMany(pair => pair)]));
            Assert.True(joined.SetEquals(pads));
            Assert.Equal(pads.Count() - 1, tests.Count);
        }

        Assert.Equal(
            new CopperNets(Mixed).Neighbours(new()).Select(pair => $"{pair.First}-{pair.Second}").Order(),
            plan.IsolatedNets()
        );
        Assert.All(plan.Program.Steps, step =>
            Assert.True(
                step.First.Pad.Access.HasFlag(step.FirstSide) && step.Second.Pad.Access.HasFlag(step.SecondSide)
            )
        );
    }

    [Fact]
    public void Plan_OneSideAtATime_TurnsTheBoardOverOnce()
    {
        var steps = Mixed.Plan(With(doubleSided: false)).Program.Steps;

        Assert.All(steps, step => Assert.Equal(step.FirstSide, step.SecondSide));
        Assert.Single(steps.Zip(steps.Skip(1)), move => move.First.FirstSide != move.Second.FirstSide);
    }

    [Theory]
    [InlineData(true, 0, RouteMethod.Search)]
    [InlineData(false, 90, RouteMethod.Search)]
    [InlineData(true, 180, RouteMethod.ArbitraryInsertion)]
    public void Plan_PlayedStepByStep_KeepsTheProbesOfEachSideClear(
        bool doubleSided,
        double rotation,
        RouteMethod method
    )
    {
        var program = Mixed
            .Plan(
                With(doubleSided) with
                {
                    Frame = new ProbeFrame { Rotation = rotation },
                    Method = method,
                },
                Wide
            )
            .Program;

        foreach (var side in AccessRules.EachSide)
        {
            var before = new Point(Clearance, 0);
            foreach (var step in program.Steps.Where(step => doubleSided || step.FirstSide == side))
            {
                var after = Spacing(step);
                var aside = step.StepAside ? Clearance : 0;
                var onTheWay = Enumerable
                    .Range(0, 51)
                    .Select(i => new Point(
                        aside + double.Lerp(before.X, after.X, i / 50.0),
                        double.Lerp(before.Y, after.Y, i / 50.0)
                    ));
                Assert.All([after, .. onTheWay], spacing =>
                    Assert.True(spacing.X >= 0 && spacing.DistanceTo(default) > Clearance - 1e-9)
                );
                before = after;
            }
        }

        // The search may avoid every step aside. A plain insertion does not.
        Assert.True(method == RouteMethod.Search || program.Steps.Any(step => step.StepAside));

        // Where the right probe is, seen from the left. An idle probe that would be too close waits one clearance away.
        static Point Spacing(ProbeStep step)
        {
            var (left, right) = (step.First.MachinePosition, step.Second.MachinePosition);
            return step.FirstSide != step.SecondSide && left.DistanceTo(right) < Clearance
                ? new Point(Clearance, 0)
                : new Point(right.X - left.X, right.Y - left.Y);
        }
    }

    [Fact]
    public void Plan_ChoosingPadsWithTheOrder_BeatsOrderingTheClosestPads()
    {
        var (steps, prober) = Steps(Mixed);
        var closest = steps.Measurements.Select(measurement =>
            ClosePairs.Of(measurement, prober, mostPairs: 1)[0].Configuration.Step
        );

        var onFixedPads = StepOrder.Of(closest, prober.Machine, prober.Frame, doubleSided: true);

        Assert.Equal(steps.Measurements.Count, onFixedPads.Steps.Count);
        Assert.InRange(Mixed.Plan(Bare).Program.Cost.MoveSeconds / onFixedPads.Cost.MoveSeconds, 0.1, 0.9);
    }

    [Fact]
    public void Route_AnyThreadCount_GivesTheSameProgram()
    {
        // Annealing shares a round between threads only from about 3,500 steps.
        var (steps, prober) = Steps(Random(4, 1_400, Sides.Top, Sides.Both));
        var router = new StepRouter(steps, prober, RouteMetric.Time);

        var programs = new[] { 1, 3 }
            .Select(threads => router.Route(new RouteRequest(Effort: RouteEffort.Quick) { Threads = threads }))
            .ToList();

        Assert.InRange(programs[0].Steps.Count, 3_500, 10_000);
        Assert.Equal(programs[0].Steps, programs[1].Steps);
    }

    [Fact]
    public void Plan_NetsRenamedPadsReorderedOrLimitsChanged_UsesTheKeptAnswerAndAMovedPadDoesNot()
    {
        var cache = new CountingCache();
        var renamed = Of([.. Mixed.Pads.Reverse().Select(pad => pad with { Net = string.Concat(pad.Net.Reverse()) })]);
        var moved = Of([Mixed.Pads[0] with { Position = new Point(-3, 0) }, .. Mixed.Pads.Skip(1)]);

        var first = Places(Mixed, Bare, cache);
        Assert.Equal(first, Places(renamed, Bare with { Program = new ProgramSettings { ContinuityOhms = 3 } }, cache));
        Assert.Equal(first, Places(renamed, Bare, null));
        Assert.Equal(1, cache.Searches);

        Places(moved, Bare, cache);
        Places(Mixed, With(doubleSided: false), cache);
        Assert.Equal(3, cache.Searches);

        static List<(Point, Point)> Places(Board board, ProbeSettings settings, ISearchCache cache) =>
            [
                .. ProbePlanner
                    .Plan(BoardParts.Of(board), settings, Wide, cache: cache)
                    .Program.Steps.Select(step => (step.First.Pad.Position, step.Second.Pad.Position)),
            ];
    }

    [Fact]
    public void StepOrder_StepsOnALine_AreTakenInTurnWithTheirOwnPadsAndLimits()
    {
        var steps = new[] { 30, 0, 40, 10, 20 }.Select(x => Step(x, Sides.Top)).Append(Step(50, Sides.Bottom));

        var program = StepOrder.Of(steps, new ProbeMachine { SpeedX = 10 }, new ProbeFrame(), doubleSided: false);

        Assert.Equal(8, program.Cost.MoveSeconds, 6);
        Assert.Equal([0, 10, 20, 30, 40], program.Steps.Select(step => step.LimitOhms).Order());
        Assert.All(program.Steps, step =>
            Assert.Equal((step.LimitOhms, "B"), (step.First.MachinePosition.X, step.First.Net))
        );
        Assert.Equal("opposite-sides", Assert.Single(program.Untested).Why.Code);

        static ProbeStep Step(double x, Sides side) =>
            new(
                ProbeTest.Isolation,
                x,
                new ProbeStop("A", Pad("A", x + 2, 0), default),
                Sides.Top,
                new ProbeStop("B", Pad("B", x, 0), default),
                side
            );
    }

    private static ProbeSettings With(bool doubleSided) =>
        Bare with
        {
            Program = new ProgramSettings { DoubleSided = doubleSided },
        };

    private static (StepList Steps, Prober Prober) Steps(Board board)
    {
        var (parts, prober) = (BoardParts.Of(board), Prober.Of(Bare, new ProbeMachine()));
        var targets = new NetTargets(new AccessRules(parts, Bare, prober.Machine), default);
        return (new BareBoardSteps(targets, prober, Bare, default).Steps, prober);
    }

    private sealed class CountingCache : ISearchCache
    {
        private readonly Dictionary<string, string> _answers = [];

        public int Searches => _answers.Count;

        public TAnswer Answer<TQuestion, TAnswer>(TQuestion question, Func<TAnswer> search)
            where TAnswer : class
        {
            var key = JsonSerializer.Serialize(question);
            _answers[key] = _answers.GetValueOrDefault(key) ?? JsonSerializer.Serialize(search());
            return JsonSerializer.Deserialize<TAnswer>(_answers[key]);
        }
    }
}
