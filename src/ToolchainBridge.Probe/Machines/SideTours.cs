using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Machines;

/// <summary>Shares the measurements out between the two sides, and finds a tour of each side.</summary>
internal sealed class SideTours(ProbeMachine machine, RouteMetric metric, bool hasTwoProbes)
{
    /// <summary>The part of the work that goes into choosing sides.</summary>
    public const double SideChoiceShare = 0.1;

    /// <param name="measurements">For each measurement, the ways to make it.</param>
    /// <returns>For each side that is used, the top first, its share of those and their tour.</returns>
    public List<(Sides Side, List<ProbeConfiguration[]> Measurements, ProbeConfiguration[] Tour)> Solve(
        IReadOnlyList<ProbeConfiguration[]> measurements,
        RouteRequest request
    )
    {
        var sideOf = ChooseSides(measurements, request.Part(0, SideChoiceShare));
        List<(Sides, List<ProbeConfiguration[]>, ProbeConfiguration[])> tours = [];
        var done = SideChoiceShare;
        foreach (var side in AccessRules.EachSide.Where(sideOf.Contains))
        {
            List<ProbeConfiguration[]> here =
            [
                .. measurements
                    .Where((_, index) => sideOf[index] == side)
                    .Select(ways => Array.FindAll(ways, way => way.Side == side)),
            ];
            var share = (1 - SideChoiceShare) * here.Count / measurements.Count;
            tours.Add((side, here, TourOf(side, here, request.Part(done, share))));
            done += share;
        }

        return tours;
    }

    /// <summary>Where a tour starts: at home or, with none, at the stop nearest the machine's zero.</summary>
    public static ProbeConfiguration[] FromStart(ProbeConfiguration[] tour)
    {
        var start = tour.Index()
            .MinBy(entry => entry.Item.Stop is null ? -1 : entry.Item.Left.DistanceTo(default))
            .Index;
        return [.. tour[start..], .. tour[..start]];
    }

    public ProbeConfiguration[] TourOf(Sides side, List<ProbeConfiguration[]> measurements, RouteRequest request) =>
        FromStart(new ConfigurationProblem([.. Home(side), .. measurements], machine, metric).Solve(request));

    /// <summary>
    /// The board is not turned over if one side will do. Otherwise a shorter search of both sides at once decides.
    /// </summary>
    public Sides[] ChooseSides(IReadOnlyList<ProbeConfiguration[]> measurements, RouteRequest request)
    {
        var only = AccessRules.EachSide.FirstOrDefault(side =>
            measurements.All(ways => ways.Any(way => way.Side == side))
        );
        if (only != Sides.None)
        {
            return [.. Enumerable.Repeat(only, measurements.Count)];
        }

        var hasNoChoice = measurements.All(ways => ways.All(way => way.Side == ways[0].Side));
        if (hasNoChoice)
        {
            return [.. measurements.Select(ways => ways[0].Side)];
        }

        var shorter = request with
        {
            Effort = request.Effort == RouteEffort.Best ? RouteEffort.Normal : RouteEffort.Quick,
        };
        var chosen = new HashSet<ProbeConfiguration>(
            new ConfigurationProblem(measurements, machine, metric).Solve(shorter),
            ReferenceEqualityComparer.Instance
        );
        return [.. measurements.Select(ways => ways.First(chosen.Contains).Side)];
    }

    /// <summary>Home as a measurement with one way to make it; none when the machine has no home.</summary>
    public IEnumerable<ProbeConfiguration[]> Home(Sides side)
    {
        if (machine.Home is { } home)
        {
            yield return
            [
                new ProbeConfiguration(
                    side,
                    home,
                    hasTwoProbes ? home with { X = home.X + machine.Clearance } : home,
                    null
                ),
            ];
        }
    }
}
