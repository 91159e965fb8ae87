using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Machines;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// Makes a program of measurements: it shares them out between the sides, has each side searched, and keeps the answer.
/// </summary>
internal sealed class StepRouter
{
    private readonly Prober _prober;
    private readonly RouteMetric _metric;
    private readonly SideTours _sides;
    private readonly IReadOnlyList<UntestedStep> _untested;
    private readonly Measurement[] _measurements;
    private readonly List<IReadOnlyList<PadTarget>> _lists;
    private readonly List<PadTarget> _pads;

    public StepRouter(StepList steps, Prober prober, RouteMetric metric)
    {
        _prober = prober;
        _metric = metric;
        _untested = steps.Untested;
        _sides = new SideTours(prober.Machine, metric, hasTwoProbes: true);

        // The measurements are sorted by position and not by net, so that renaming a net does not change the program.
        _measurements =
        [
            .. steps.Measurements.OrderBy(measurement => (measurement.One[0].Place, measurement.Other[0].Place)),
        ];
        _lists = [.. _measurements.SelectMany(measurement => new[] { measurement.One, measurement.Other }).Distinct()];
        _pads = [.. _lists.SelectMany(pads => pads).Distinct<PadTarget>(ReferenceEqualityComparer.Instance)];
    }

    public ProbeProgram Route(RouteRequest request)
    {
        var numberOf = new Dictionary<PadTarget, int>(
            _pads.Select((pad, number) => KeyValuePair.Create(pad, number)),
            ReferenceEqualityComparer.Instance
        );
        var kept = request.Cache?.Answer(CacheQuestion(numberOf, request), Search) ?? Search();
        request.Progress?.Report(1);
        return ProgramOf([.. kept.GroupBy(step => step.Side, TourOf)]);

        KeptStep[] Search() =>
            [.. Solve(request with { Cache = null }).Select(step => ToKeep(step.Measurement, step.Choice))];

        KeptStep ToKeep(int measurement, PadChoice choice) =>
            new(measurement, numberOf[choice.Left], numberOf[choice.Right], choice.Configuration.Side);
    }

    private IEnumerable<(int Measurement, PadChoice Choice)> Solve(RouteRequest request)
    {
        var choices = new PadChoice[_measurements.Length][];
        Parallel.For(0, choices.Length, request.Parallel, step =>
            choices[step] = ClosePairs.Of(_measurements[step], _prober, SideSearch.PairsPerStep)
        );
        var sideOf = _sides.ChooseSides(
            Array.ConvertAll(choices, ways => Array.ConvertAll(ways, way => way.Configuration)),
            request.Part(0, SideTours.SideChoiceShare)
        );
        var done = SideTours.SideChoiceShare;
        foreach (var side in AccessRules.EachSide.Where(sideOf.Contains))
        {
            int[] here = [.. Enumerable.Range(0, choices.Length).Where(step => sideOf[step] == side)];
            var search = new SideSearch(
                _prober,
                _metric,
                side,
                Array.ConvertAll(here, step => _measurements[step]),
                Array.ConvertAll(here, step => Array.FindAll(choices[step], way => way.Configuration.Side == side))
            );
            var share = (1 - SideTours.SideChoiceShare) * here.Length / choices.Length;
            foreach (var (step, choice) in search.Run(request.Part(done, share)))
            {
                yield return (here[step], choice);
            }

            done += share;
        }
    }

    private ProgramQuestion CacheQuestion(Dictionary<PadTarget, int> numberOf, RouteRequest request)
    {
        var listNumber = _lists.Index().ToDictionary(list => list.Item, list => list.Index);
        return new ProgramQuestion(
            [.. _pads.Select(pad => pad.Pad.Position)],
            [.. _pads.Select(pad => pad.Reach)],
            [.. _lists.Select(pads => pads.Select(pad => numberOf[pad]).ToArray())],
            [
                .. _measurements.Select(measurement =>
                    new[] { (int)measurement.Test, listNumber[measurement.One], listNumber[measurement.Other] }
                ),
            ],
            _prober.Frame with
            {
                Units = default,
            },
            _prober.Machine.Home,
            _prober.IsDoubleSided,
            MoveCosts.Of(_prober.Machine, _metric),
            request.Method,
            request.Effort,
            request.Seed
        );
    }

    private ProbeConfiguration[] TourOf(Sides side, IEnumerable<KeptStep> steps)
    {
        var home = _sides.Home(side).SelectMany(ways => ways);
        return SideTours.FromStart([.. home, .. steps.Select(Restore)]);
    }

    private ProbeConfiguration Restore(KeptStep step) =>
        _prober
            .Choices(_measurements[step.Measurement], _pads[step.Left], _pads[step.Right], step.Side)
            .First(choice => ReferenceEquals(choice.Left, _pads[step.Left]))
            .Configuration;

    private ProbeProgram ProgramOf(List<ProbeConfiguration[]> tours)
    {
        var steps = tours
            .SelectMany(tour => TestTime.Arrivals(tour, _prober.Machine))
            .Where(arrival => arrival.At.Step is not null)
            .Select(arrival => arrival.At.Step! with { StepAside = arrival.StepAside });
        var costs = tours.ConvertAll(tour => TestTime.Of(tour, _prober.Machine));
        var total = new RouteCost(
            costs.Sum(cost => cost.Length),
            costs.Sum(cost => cost.MoveSeconds),
            costs.Sum(cost => cost.Seconds)
        );
        return new ProbeProgram([.. steps], total) { DoubleSided = _prober.IsDoubleSided, Untested = _untested };
    }

    /// <summary>
    /// A step of the answer, by the numbers of its measurement and its pads, with the side that is up.
    /// </summary>
    private sealed record KeptStep(int Measurement, int Left, int Right, Sides Side);

    /// <summary>All that the order and the pads depend on: places, and never a name or a limit.</summary>
    /// <param name="Lists">Numbers of pads.</param>
    /// <param name="Measurements">For each, its test and the numbers of its two lists.</param>
    private sealed record ProgramQuestion(
        Point[] Places,
        Sides[] Reach,
        int[][] Lists,
        int[][] Measurements,
        ProbeFrame Frame,
        Point? Home,
        bool IsDoubleSided,
        MoveCosts Moves,
        RouteMethod Method,
        RouteEffort Effort,
        int Seed
    );
}
