using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Machines;
using ToolchainBridge.Probe.Programs.Ordering;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>
/// Other ways to order the measurements of a program. Each gives seconds of moving, by the same model of the machine.
/// </summary>
internal sealed class ProgramBaselines(IReadOnlyList<Measurement> measurements, Prober prober)
{
    private const int Starts = 10;

    /// <summary>
    /// Each step on the closest two of its pads, which keeps the probes together where the nets meet.
    /// </summary>
    public List<ProbeConfiguration[]> ClosestPads() => Fixed(Closest);

    /// <summary>The choices with which our own search starts.</summary>
    public List<ProbeConfiguration[]> ChoiceOfPads() =>
        [
            .. measurements.Select(measurement =>
                Array.ConvertAll(ClosePairs.Of(measurement, prober, SideSearch.PairsPerStep), choice =>
                    choice.Configuration
                )
            ),
        ];

    /// <summary>
    /// Isolation on one pad of each net, the most central, so that a probe can stay there for all of the net's
    /// neighbours.
    /// </summary>
    public List<ProbeConfiguration[]> CentralPads()
    {
        var central = measurements
            .SelectMany(measurement => new[] { measurement.One, measurement.Other })
            .Distinct()
            .ToDictionary(pads => pads, pads => pads.MinBy(pad => pads.Sum(pad.DistanceTo)));
        return Fixed(measurement =>
            measurement.Test == ProbeTest.Isolation
            && prober.CanTouch(central[measurement.One], central[measurement.Other])
                ? prober.Choices(measurement, central[measurement.One], central[measurement.Other]).First()
                : Closest(measurement)
        );
    }

    /// <summary>The best of the nearest-neighbour orders from several first steps.</summary>
    public double NearestNeighbour(List<ProbeConfiguration[]> steps)
    {
        var problem = new ConfigurationProblem(steps, prober.Machine, RouteMetric.Time).Problem;
        return Enumerable.Range(0, Starts).Min(start => Seconds(steps, From(start * steps.Count / Starts)));

        List<int> From(int first)
        {
            var (tour, left) = (
                new List<int> { first },
                Enumerable.Range(0, steps.Count).Where(step => step != first).ToList()
            );
            while (left.Count > 0)
            {
                var last = tour[^1];
                tour.Add(left.MinBy(step => problem.Cost(last, step)));
                left.Remove(tour[^1]);
            }

            return tour;
        }
    }

    /// <summary>Null when it finds no order in so much CPU time.</summary>
    public double? OrTools(List<ProbeConfiguration[]> steps, double cpuSeconds)
    {
        var problem = new ConfigurationProblem(steps, prober.Machine, RouteMetric.Time).Problem;
        return OrToolsRouter.Tour(problem, TimeSpan.FromSeconds(cpuSeconds), byCpuTime: true) is { } tour
            ? Seconds(steps, tour)
            : null;
    }

    private PadChoice Closest(Measurement measurement) => ClosePairs.Of(measurement, prober, mostPairs: 1)[0];

    private List<ProbeConfiguration[]> Fixed(Func<Measurement, PadChoice> choose) =>
        [.. measurements.Select(measurement => new[] { choose(measurement).Configuration })];

    private double Seconds(List<ProbeConfiguration[]> steps, IEnumerable<int> tour)
    {
        var configurations = steps.SelectMany(ways => ways).ToList();
        return TestTime.Of([.. tour.Select(vertex => configurations[vertex])], prober.Machine).MoveSeconds;
    }
}
