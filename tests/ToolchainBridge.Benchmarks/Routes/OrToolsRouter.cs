using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>Google OR-Tools routing, with one disjunction a net and guided local search.</summary>
internal static class OrToolsRouter
{
    /// <summary>Up to here the costs go in as a matrix, which spares it a call into .NET for each.</summary>
    private const int MostForMatrix = 6_000;

    /// <summary>The length of its tour; null when it found none in the time.</summary>
    public static long? Route(IRouteProblem problem, TimeSpan limit) =>
        Tour(problem, limit, byCpuTime: false) is { } tour ? problem.Length(tour) : null;

    /// <summary>Its tour; null when it found none in the time.</summary>
    /// <param name="byCpuTime">
    /// Whether the limit is on the process's CPU time, so that a busy machine takes nothing from it.
    /// </param>
    public static int[] Tour(IRouteProblem problem, TimeSpan limit, bool byCpuTime)
    {
        // It needs a depot. The smallest set usually has one vertex, so that fixing it costs nothing.
        var vertices = problem.Vertices;
        var home = Enumerable.Range(0, vertices.SetCount).MinBy(vertices.Size);
        int[] vertexOf =
        [
            vertices.First(home),
            .. Enumerable.Range(0, vertices.Count).Where(vertex => vertices.SetOf[vertex] != home),
        ];
        using var nodes = new RoutingIndexManager(vertexOf.Length, 1, 0);
        using var model = new RoutingModel(nodes);
        int[] vertexAt =
        [
            .. Enumerable.Range(0, nodes.GetNumberOfIndices()).Select(index => vertexOf[nodes.IndexToNode(index)]),
        ];
        model.SetArcCostEvaluatorOfAllVehicles(
            vertexOf.Length <= MostForMatrix
                ? model.RegisterTransitMatrix(
                    Array.ConvertAll(vertexOf, from => Array.ConvertAll(vertexOf, to => (long)problem.Cost(from, to)))
                )
                : model.RegisterTransitCallback((from, to) => problem.Cost(vertexAt[from], vertexAt[to]))
        );
        foreach (var set in Enumerable.Range(1, vertexOf.Length - 1).GroupBy(node => vertices.SetOf[vertexOf[node]]))
        {
            model.AddDisjunction([.. set.Select(nodes.NodeToIndex)]);
        }

        // Of the first tours tried, this one led to shorter routes than local cheapest insertion did.
        var search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.PathCheapestArc;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(byCpuTime ? TimeSpan.FromDays(1) : limit);
        var end = Environment.CpuUsage.TotalTime + limit;
        var solving = Task.Run(() => model.SolveWithParameters(search));
        while (!solving.Wait(TimeSpan.FromMilliseconds(100)))
        {
            if (byCpuTime && Environment.CpuUsage.TotalTime >= end)
            {
                model.CancelSearch();
            }
        }

        if (solving.Result is not { } solution)
        {
            return null;
        }

        var tour = new List<int>();
        for (var index = model.Start(0); !model.IsEnd(index); index = solution.Value(model.NextVar(index)))
        {
            tour.Add(vertexAt[index]);
        }

        var isWhole = tour.Select(vertex => vertices.SetOf[vertex])
            .Order()
            .SequenceEqual(Enumerable.Range(0, vertices.SetCount));
        return isWhole ? [.. tour] : null;
    }
}
