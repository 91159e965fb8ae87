using ToolchainBridge.Scan.Plugs;

namespace ToolchainBridge.Scan.Tests.Plugs;

public sealed class MatchingTests
{
    [Fact]
    public void Of_EdgesThatPairAll_TakesTheFirst() =>
        Assert.Equal([2, 3, 0, 1], Matching.Of([1, 1, 1, 1], [(0, 2), (0, 1), (2, 3), (1, 3)]));

    [Fact]
    public void Of_RandomGraphs_IsWorthAsMuchAsAnExhaustiveSearch()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            var worth = Enumerable.Range(0, random.Next(2, 12)).Select(_ => random.Next(1, 5)).ToList();
            var all = worth
                .Index()
                .SelectMany(one => Enumerable.Range(0, one.Index), (one, other) => (one.Index, other));
            List<(int, int)> edges = [.. all.Where(_ => random.Next(10) < 3).OrderBy(_ => random.Next())];

            var mates = Matching.Of(worth, edges);

            var paired = Enumerable.Range(0, worth.Count).Where(vertex => mates[vertex] != Matching.None).ToList();
            Assert.All(paired, vertex => Assert.Equal(vertex, mates[mates[vertex]]));
            Assert.All(paired, vertex =>
                Assert.Contains((Math.Max(vertex, mates[vertex]), Math.Min(vertex, mates[vertex])), edges)
            );
            Assert.Equal(Best(worth, edges), paired.Sum(vertex => worth[vertex]));
        }
    }

    private static int Best(List<int> worth, List<(int One, int Other)> edges)
    {
        if (edges is not [var (one, other), .. var rest])
        {
            return 0;
        }

        var apart = rest.FindAll(edge =>
            edge.One != one && edge.One != other && edge.Other != one && edge.Other != other
        );
        return Math.Max(Best(worth, rest), worth[one] + worth[other] + Best(worth, apart));
    }
}
