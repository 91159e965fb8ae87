using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Patterns;
using static ToolchainBridge.Scan.Tests.Patterns.CodeGeneratorTests;

namespace ToolchainBridge.Scan.Tests.Patterns;

/// <summary>The worked examples and theorems of Marinissen 2002 and Hollmann 2003.</summary>
public class PaperTests
{
    [Fact]
    public void ClassicCodes_FourNets_AreMarinissensFigureTwo()
    {
        Assert.Equal("00 01 10 11", All(ClassicCode.Counting(4)));
        Assert.Equal("001 010 011 100 101 110", All(ClassicCode.ModifiedCounting(4)));
        Assert.Equal("0001 0100 0111 1010 1101", All(ClassicCode.Lama(4)));
        Assert.Equal("1100 1001 0110 0011", All(ClassicCode.TrueComplement(4)));

        static string All(ClassicCode code) => string.Join(' ', Words(code.First(code.Words.Length)));
    }

    [Fact]
    public void Shortest_MarinissensFigureThree_FindsAnOrderWithNoViolation()
    {
        // The patterns 0001, 0110, 1011 and 0011, as four code words.
        var code = TestCode.FromNumbers([0b0010, 0b0100, 0b0111, 0b1011], 4);

        Assert.Equal(6, code.LengthWithFillers(2));
        Assert.Equal(4, code.Reordered(PatternOrder.Shortest(code, 2, default)).LengthWithFillers(2));
    }

    [Fact]
    public void WithFillers_MarinissensFigureFour_InsertsOnePattern() =>
        Assert.Equal(5, ClassicCode.Lama(4).First(4).WithFillers(2).Patterns);

    [Fact]
    public void Generate_MarinissensFigureFive_DropsTheWordOfThreeTransitions() =>
        Assert.Equal(
            ["0001", "0100", "0111", "1101"],
            Words(CodeGenerator.Generate(4, 2, CodeCoverage.Opens, CodeMethod.Lama))
        );

    [Fact]
    public void Generate_HollmannsFiguresOneAndTwo_TakeSixPatternsAndThenEight()
    {
        Assert.Equal(["111000", "110001", "101010", "100011", "011100"], Words(Conventional(limit: 5)));
        Assert.Equal(8, Conventional(limit: 2).Patterns);

        static TestCode Conventional(int limit) =>
            CodeGenerator.Generate(5, limit, CodeCoverage.Diagnosis, CodeMethod.Conventional);
    }

    [Theory]
    [InlineData(5000, 46)]
    [InlineData(8000, 44)]
    public void Generate_HollmannsExperiment_SavesWhatThePaperSays(int nets, int percent)
    {
        var saving = Enumerable
            .Range(5, 46)
            .Select(share => nets * share / 100)
            .Average(limit =>
                1
                - (
                    (double)
                        CodeGenerator
                            .Generate(nets, limit, CodeCoverage.Diagnosis, CodeMethod.BalancedComplement)
                            .Patterns / CodeGenerator.ConventionalLength(nets, limit, CodeCoverage.Diagnosis)
                )
            );

        Assert.Equal(percent, Math.Round(100 * saving));
    }

    [Fact]
    public void Choose_EverySmallCase_IsDistinctAndBalancedAsTheoremSixSays()
    {
        foreach (var (n, size) in from n in Enumerable.Range(1, 9) from size in Enumerable.Range(1, n) select (n, size))
        {
            for (var count = 0; count <= Combinatorics.Binomial(n, size); count++)
            {
                var subsets = BalancedSubsets.Choose(n, size, count);

                var frequencies = Enumerable
                    .Range(0, n)
                    .Select(element => subsets.Count(subset => subset.Contains(element)))
                    .ToList();
                Assert.Equal(count, subsets.Select(subset => string.Join(',', subset.Order())).Distinct().Count());
                Assert.Equal(count * size, frequencies.Sum());
                Assert.InRange(frequencies.Max() - frequencies.Min(), 0, 1);
            }
        }
    }

    [Fact]
    public void Shortest_RandomCodes_IsAsGoodAsTheBestOfAllOrders()
    {
        var random = new SeededRandom(3);
        for (var round = 0; round < 40; round++)
        {
            var code = TestCode.FromNumbers([.. Enumerable.Range(0, 12).Select(_ => random.NextBits())], 7);

            Assert.Equal(Best([]), code.Reordered(PatternOrder.Shortest(code, 2, default)).LengthWithFillers(2));

            int Best(int[] order) =>
                order.Length == 7
                    ? 7 + order.Zip(order.Skip(1), (from, to) => code.Fillers(from, to, 2)).Sum()
                    : Enumerable.Range(0, 7).Except(order).Min(next => Best([.. order, next]));
        }
    }

    [Fact]
    public void Generate_MoreThanTwentyPatterns_IsReorderedByTheHeuristic()
    {
        var code = CodeGenerator.Generate(1100, 110, CodeCoverage.Diagnosis, CodeMethod.TrueComplement);

        AssertSound(code, 1100, 110, CodeCoverage.Opens);
        Assert.True(code.Patterns < CodeGenerator.ConventionalLength(1100, 110, CodeCoverage.Diagnosis));
    }
}
