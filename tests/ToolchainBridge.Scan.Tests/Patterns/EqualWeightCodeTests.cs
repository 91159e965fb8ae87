using System.Numerics;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Patterns;
using static ToolchainBridge.Scan.Tests.Patterns.CodeGeneratorTests;

namespace ToolchainBridge.Scan.Tests.Patterns;

public class EqualWeightCodeTests
{
    [Fact]
    public void Generate_BoardSizes_IsWithinOneOfTheBoundAndNeverLongerThanThePapers()
    {
        var random = new SeededRandom(4);
        for (var round = 0; round < 300; round++)
        {
            var nets = 1 + random.Next(1 + random.Next(200));
            var limit = 1 + random.Next(1 + random.Next(nets));
            var code = Generate(nets, limit, CodeMethod.Minimal);

            AssertSound(code, nets, limit, CodeCoverage.Diagnosis);
            Assert.InRange(code.Patterns - CodeGenerator.LowerBound(nets, limit, CodeCoverage.Diagnosis), 0, 1);
            Assert.True(code.Patterns <= Generate(nets, limit, CodeMethod.BalancedComplement).Patterns);
        }
    }

    [Theory]
    [InlineData(6000, 600)]
    [InlineData(8000, 400)]
    [InlineData(5000, 2500)]
    [InlineData(300, 1)]
    [InlineData(300, 2)]
    public void Generate_LargeOrThin_MeetsTheBound(int nets, int limit)
    {
        var code = Generate(nets, limit, CodeMethod.Minimal);

        AssertSound(code, nets, limit, CodeCoverage.Diagnosis);
        Assert.Equal(CodeGenerator.LowerBound(nets, limit, CodeCoverage.Diagnosis), code.Patterns);
    }

    [Fact]
    public void LowerBound_SmallCases_IsWhatCountingEveryWordOfEveryWeightGives()
    {
        foreach (
            var (nets, limit) in from nets in Enumerable.Range(2, 30)
                                 from limit in Enumerable.Range(3, 8)
                                 select (nets, limit)
        )
        {
            var bound = CodeGenerator.LowerBound(nets, limit, CodeCoverage.Diagnosis);
            Assert.True(bound > 11 || (Fits(bound) && !Fits(bound - 1)), $"{nets} nets, limit {limit}");

            bool Fits(int length) =>
                Enumerable
                    .Range(0, 1 << length)
                    .GroupBy(
                        word => BitOperations.PopCount((uint)word),
                        word => BitOperations.PopCount((uint)(word ^ (word >> 1)) & ((1u << (length - 1)) - 1))
                    )
                    .Any(words => words.Count() >= nets && words.Order().Take(nets).Sum() <= (length - 1) * limit);
        }
    }

    [Fact]
    public void Generate_Cancelled_Stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            CodeGenerator.Generate(
                6000,
                600,
                CodeCoverage.Diagnosis,
                CodeMethod.Minimal,
                new CancellationToken(canceled: true)
            )
        );

    private static TestCode Generate(int nets, int limit, CodeMethod method) =>
        CodeGenerator.Generate(nets, limit, CodeCoverage.Diagnosis, method);
}
