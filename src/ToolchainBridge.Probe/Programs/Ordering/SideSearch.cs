using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Machines;
using ToolchainBridge.Probe.Routing;
using ToolchainBridge.Probe.Routing.Annealing;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// Chooses the order and the pads of the steps that are made with one side up. The pairs of pads are far too many to
/// list, so this is column generation: one annealing is cut into rounds, and between them each step is given the few
/// pairs that suit the tour so far.
/// </summary>
/// <param name="firstChoices">For each measurement, the ways to make it in the first round.</param>
internal sealed class SideSearch(
    Prober prober,
    RouteMetric metric,
    Sides side,
    Measurement[] measurements,
    PadChoice[][] firstChoices
)
{
    /// <summary>
    /// The pairs that a step has in a round. With more, few of a vertex's neighbours would be on the tour.
    /// </summary>
    public const int PairsPerStep = 6;

    private readonly ProbeConfiguration[][] _home =
    [
        .. new SideTours(prober.Machine, metric, hasTwoProbes: true).Home(side),
    ];
    private readonly PadChoice[][] _choices = [.. firstChoices];
    private readonly PadChoice[] _chosen = new PadChoice[measurements.Length];
    private readonly PadOptions[] _options = new PadOptions[measurements.Length];

    /// <summary>The numbers of the measurements in visiting order, each with its pads.</summary>
    public List<(int Measurement, PadChoice Choice)> Run(RouteRequest request)
    {
        var hasChoice = measurements.Any(measurement => measurement.One.Count > 1 || measurement.Other.Count > 1);
        var needsRounds = hasChoice && request.Method == RouteMethod.Search && measurements.Length > 1;
        var order = needsRounds ? Anneal(request) : SolveWith(problem => problem.Solve(request));
        return [.. order.Select(step => (step, _chosen[step]))];
    }

    private int[] Anneal(RouteRequest request)
    {
        var (rounds, work) = ProgramBudget.For(measurements.Length, request.Effort);
        var random = new SeededRandom((ulong)request.Seed);
        var order = Round(0, start: null);
        var trees = Trees();
        OfferAllIsolationPads();
        Point[]? places = null;
        for (var round = 1; round < rounds; round++)
        {
            trees.ForEach(tree => tree.Reroot(_chosen, _options, random));
            places ??=
            [
                .. _options.Select(options => options.From).Distinct().SelectMany(group => group.Places).Distinct(),
            ];
            Price(order, places, round, request.Parallel);
            order = Round(round, order);
        }

        return order;

        int[] Round(int round, int[]? start)
        {
            var cooling = new Cooling(hot: 1, warm: 0.4, cold: 0.06) { Part = round, Parts = rounds };
            var part = request.Part((double)round / rounds, 1.0 / rounds) with { Seed = random.Next(int.MaxValue) };

            // A step's present choice is its first vertex, and home is the last set.
            var startSets = start?.Concat(_home.Select(_ => measurements.Length));
            return SolveWith(problem =>
            {
                var startTour = startSets?.Select(problem.Vertices.First).ToArray();
                return problem.Anneal(startTour, work / rounds, cooling, part);
            });
        }
    }

    /// <summary>Solves the problem of the present choices, and notes the one that each step takes.</summary>
    /// <returns>The steps in order, from home.</returns>
    private int[] SolveWith(Func<IRouteProblem, int[]> solve)
    {
        var ways = _choices.Select(choices => Array.ConvertAll(choices, choice => choice.Configuration));
        var problem = new ConfigurationProblem([.. ways, .. _home], prober.Machine, metric).Problem;
        var tour = solve(problem);
        var vertices = problem.Vertices;
        var home = Array.FindIndex(tour, vertex => vertices.SetOf[vertex] == measurements.Length);
        tour = [.. tour[(home + 1)..], .. tour[..Math.Max(home, 0)]];
        foreach (var vertex in tour)
        {
            var step = vertices.SetOf[vertex];
            _chosen[step] = _choices[step][vertex - vertices.First(step)];
        }

        return Array.ConvertAll(tour, vertex => vertices.SetOf[vertex]);
    }

    private void Price(int[] order, Point[] places, int round, ParallelOptions parallel)
    {
        var stops = Array.ConvertAll(order, step =>
            (_chosen[step].Configuration.Left, _chosen[step].Configuration.Right)
        );
        var pricing = new PairPricing(stops, places, parallel);
        Parallel.For(0, order.Length, parallel, position =>
        {
            var step = order[position];
            var options = _options[step];
            var present = _chosen[step];
            var pairs =
                options.Count <= PairsPerStep
                    ? options.FromPads.SelectMany(from =>
                        options.To.Numbers.Where(to => options.Allows(from, to)).Select(to => (From: from, To: to))
                    )
                    : pricing.Best(options, position, round, PairsPerStep).Select(pair => (pair.From, pair.To));
            var others = pairs
                .SelectMany(pair =>
                    prober.Choices(measurements[step], options.From.Pads[pair.From], options.To.Pads[pair.To], side)
                )
                .Where(choice =>
                    !ReferenceEquals(choice.Left, present.Left) || !ReferenceEquals(choice.Right, present.Right)
                );
            _choices[step] = [present, .. others.Take(PairsPerStep - 1)];
        });
    }

    /// <summary>An isolation step may use any pad of either net. Pricing looks at each pad of the smaller.</summary>
    private void OfferAllIsolationPads()
    {
        Dictionary<IReadOnlyList<PadTarget>, PadGroup> groups = [];
        foreach (var (step, measurement) in measurements.Index().Where(entry => entry.Item.Test == ProbeTest.Isolation))
        {
            var one = Shared(measurement.One);
            var other = Shared(measurement.Other);
            var (few, many) = one.Pads.Length <= other.Pads.Length ? (one, other) : (other, one);
            _options[step] = new PadOptions(few, few.Numbers, many, Ranks: null);
        }

        PadGroup Shared(IReadOnlyList<PadTarget> pads) =>
            groups.TryGetValue(pads, out var group) ? group : groups[pads] = GroupOf(pads);
    }

    /// <summary>The continuity steps, by the pads that they link while this side is up.</summary>
    private List<ContinuityTree> Trees()
    {
        var steps = Enumerable
            .Range(0, measurements.Length)
            .Where(step => measurements[step].Test == ProbeTest.Continuity)
            .ToList();
        var numberOf = new Dictionary<PadTarget, int>(ReferenceEqualityComparer.Instance);
        var linked = new DisjointSets(2 * steps.Count);
        steps.ForEach(step => linked.Join(Number(_chosen[step].Left), Number(_chosen[step].Right)));
        return
        [
            .. steps
                .GroupBy(step => linked.Find(Number(_chosen[step].Left)))
                .Select(tree => new ContinuityTree(
                    GroupOf(
                        tree.SelectMany(step => new[] { _chosen[step].Left, _chosen[step].Right }).DistinctBy(Number)
                    ),
                    [.. tree]
                )),
        ];

        int Number(PadTarget pad) =>
            numberOf.TryGetValue(pad, out var number) ? number : numberOf[pad] = numberOf.Count;
    }

    private PadGroup GroupOf(IEnumerable<PadTarget> pads)
    {
        PadTarget[] reached = [.. pads.Where(pad => prober.Reaches(pad, side))];
        return new PadGroup(reached, Array.ConvertAll(reached, pad => prober.Stop(pad, side).MachinePosition));
    }
}
