using System.Numerics;

namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Orders patterns as an open travelling-salesman path (Marinissen 2002, section 5.1). The paper weighs a step by its
/// violations; we weigh it by the fillers that they cost, which is what the test's length depends on.
/// </summary>
internal static class PatternOrder
{
    private const int MostForExact = 20;

    public static int[] Shortest(TestCode code, int limit, CancellationToken cancellation)
    {
        var given = Enumerable.Range(0, code.Patterns).ToArray();
        var costs = Array.ConvertAll(given, from => Array.ConvertAll(given, to => code.Fillers(from, to, limit)));
        var best = given
            .Select(start => NearestNeighbour(costs, start))
            .Prepend(given)
            .Select(path => TwoOpt(costs, path))
            .MinBy(path => Cost(costs, path))!;
        var known = Cost(costs, best);
        return known > 0 && code.Patterns <= MostForExact ? HeldKarp(costs, known, cancellation) ?? best : best;
    }

    private static int Cost(int[][] costs, int[] path) => path.Zip(path.Skip(1), (from, to) => costs[from][to]).Sum();

    private static int[] NearestNeighbour(int[][] costs, int start)
    {
        List<int> path = [start];
        while (path.Count < costs.Length)
        {
            path.Add(Enumerable.Range(0, costs.Length).Except(path).MinBy(next => costs[path[^1]][next]));
        }

        return [.. path];
    }

    private static int[] TwoOpt(int[][] costs, int[] path)
    {
        for (var improved = true; improved;)
        {
            improved = false;
            for (var first = 0; first < path.Length; first++)
            {
                for (var last = first + 1; last < path.Length; last++)
                {
                    if (Step(first - 1, last) + Step(first, last + 1) < Step(first - 1, first) + Step(last, last + 1))
                    {
                        Array.Reverse(path, first, last - first + 1);
                        improved = true;
                    }
                }
            }
        }

        return path;

        int Step(int from, int to) => from < 0 || to == path.Length ? 0 : costs[path[from]][path[to]];
    }

    /// <summary>The best path, if it costs less than the one known.</summary>
    private static int[]? HeldKarp(int[][] costs, int known, CancellationToken cancellation)
    {
        var count = costs.Length;
        var all = (1 << costs.Length) - 1;
        var cheapestEntry = costs.Select((row, to) => row.Where((_, from) => from != to).Min()).ToArray();

        // The least cost of a path through each set of patterns to each last one.
        var least = new int[(all + 1) * count];
        Array.Fill(least, known);
        for (var start = 0; start < count; start++)
        {
            least[((1 << start) * count) + start] = 0;
        }

        for (var visited = 1; visited < all; visited++)
        {
            cancellation.ThrowIfCancellationRequested();
            var toCome = 0;
            for (var left = all & ~visited; left != 0; left &= left - 1)
            {
                toCome += cheapestEntry[BitOperations.TrailingZeroCount(left)];
            }

            for (var last = 0; last < count; last++)
            {
                var cost = least[(visited * count) + last];
                for (var left = cost + toCome < known ? all & ~visited : 0; left != 0; left &= left - 1)
                {
                    var next = BitOperations.TrailingZeroCount(left);
                    ref var entry = ref least[((visited | (1 << next)) * count) + next];
                    entry = Math.Min(entry, cost + costs[last][next]);
                }
            }
        }

        return least.AsSpan(all * count).ContainsAnyExcept(known) ? Retrace(costs, least) : null;
    }

    private static int[] Retrace(int[][] costs, int[] least)
    {
        List<int> path = [];
        for (var visited = (1 << costs.Length) - 1; visited != 0; visited &= ~(1 << path[^1]))
        {
            path.Add(
                Enumerable
                    .Range(0, costs.Length)
                    .Where(last => ((visited >> last) & 1) != 0)
                    .MinBy(last =>
                        least[(visited * costs.Length) + last] + (path.Count == 0 ? 0 : costs[last][path[^1]])
                    )
            );
        }

        return [.. path];
    }
}
