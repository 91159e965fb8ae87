using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>Google OR-Tools routing, with one disjunction a net and guided local search.</summary>
internal static class OrToolsRouter
{
    /// <summary>Up to here the costs go in as a matrix, which spares it a call into .NET for each.</summary>
    private const int MostForMatrix = 5_000;

    /// <summary>The length of its tour; null when it found none in the time.</summary>
    public static long? Route(IRouteProblem problem, TimeSpan limit)
    {
        // It needs a depot. The smallest set usually has one site, so that fixing it costs nothing.
        var sites = problem.Sites;
        var home = Enumerable.Range(0, sites.SetCount).MinBy(sites.Size);
        int[] siteOf = [sites.First(home), .. Enumerable.Range(0, sites.Count).Where(site => sites.SetOf[site] != home)];
        using var nodes = new RoutingIndexManager(siteOf.Length, 1, 0);
        using var model = new RoutingModel(nodes);
        int[] siteAt = [.. Enumerable.Range(0, nodes.GetNumberOfIndices()).Select(index => siteOf[nodes.IndexToNode(index)])];
        model.SetArcCostEvaluatorOfAllVehicles(
            siteOf.Length <= MostForMatrix
                ? model.RegisterTransitMatrix(
                    Array.ConvertAll(siteOf, from => Array.ConvertAll(siteOf, to => (long)problem.Cost(from, to)))
                )
                : model.RegisterTransitCallback((from, to) => problem.Cost(siteAt[from], siteAt[to]))
        );
        foreach (var set in Enumerable.Range(1, siteOf.Length - 1).GroupBy(node => sites.SetOf[siteOf[node]]))
        {
            model.AddDisjunction([.. set.Select(nodes.NodeToIndex)]);
        }

        // Of the first tours tried, this one led to shorter routes than local cheapest insertion did.
        var search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.PathCheapestArc;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(limit);
        if (model.SolveWithParameters(search) is not { } solution)
        {
            return null;
        }

        var tour = new List<int>();
        for (var index = model.Start(0); !model.IsEnd(index); index = solution.Value(model.NextVar(index)))
        {
            tour.Add(siteAt[index]);
        }

        var isWhole = tour.Select(site => sites.SetOf[site]).Order().SequenceEqual(Enumerable.Range(0, sites.SetCount));
        return isWhole ? problem.Length([.. tour]) : null;
    }
}
