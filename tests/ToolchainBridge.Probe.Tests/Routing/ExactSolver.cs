using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Tests.Routing;

/// <summary>
/// The oracle: the optimum of the dissertation's section 3.4, by dynamic programming over subsets. It is for a dozen
/// sets.
/// </summary>
internal static class ExactSolver
{
    public static long Shortest(IRouteProblem problem) =>
        Enumerable.Range(0, problem.Vertices.Size(0)).Min(start => ShortestFrom(start, problem));

    private static long ShortestFrom(int start, IRouteProblem problem)
    {
        var vertices = problem.Vertices;
        var paths = new long?[1 << vertices.SetCount, vertices.Count];
        paths[1, start] = 0;
        for (var visited = 1; visited < 1 << vertices.SetCount; visited += 2)
        {
            for (var last = 0; last < vertices.Count; last++)
            {
                for (var next = 0; next < vertices.Count && paths[visited, last] is { } length; next++)
                {
                    var (more, longer) = (visited | (1 << vertices.SetOf[next]), length + problem.Cost(last, next));
                    if (more != visited && !(paths[more, next] <= longer))
                    {
                        paths[more, next] = longer;
                    }
                }
            }
        }

        return Enumerable
            .Range(0, vertices.Count)
            .Min(last => paths[(1 << vertices.SetCount) - 1, last] + problem.Cost(last, start))
            .Value;
    }
}
