using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Patterns;

namespace ToolchainBridge.Scan.Tests.Patterns;

public class CodeGeneratorTests
{
    public static TheoryData<CodeMethod, CodeCoverage> Requests =>
        [
            .. from method in Enum.GetValues<CodeMethod>()
            from coverage in Enum.GetValues<CodeCoverage>()
            where CodeGenerator.CoverageOf(method, coverage) == coverage
            select (method, coverage),
        ];

    [Theory]
    [MemberData(nameof(Requests))]
    public void Generate_RandomSizes_KeepsTheLimitAndTheCoverage(CodeMethod method, CodeCoverage coverage)
    {
        var random = new SeededRandom(1);
        for (var round = 1; round <= 40; round++)
        {
            var nets = round <= 10 ? round : 1 + random.Next(128);
            var limit = 1 + random.Next(1 + random.Next(nets + 2));
            var code = CodeGenerator.Generate(nets, limit, coverage, method);

            AssertSound(code, nets, limit, coverage);
            Assert.True(
                code.Patterns >= CodeGenerator.LowerBound(nets, limit, coverage),
                $"{nets} nets, limit {limit}"
            );
        }
    }

    [Theory]
    [InlineData(CodeCoverage.Shorts)]
    [InlineData(CodeCoverage.Opens)]
    public void Generate_Minimal_MeetsTheoremEight(CodeCoverage coverage)
    {
        var random = new SeededRandom(2);
        for (var round = 0; round < 150; round++)
        {
            var nets = 1 + random.Next(1 + random.Next(1500));
            var limit = 1 + random.Next(1 + random.Next(nets));
            var code = CodeGenerator.Generate(nets, limit, coverage, CodeMethod.Minimal);

            AssertSound(code, nets, limit, coverage);
            Assert.Equal(CodeGenerator.LowerBound(nets, limit, coverage), code.Patterns);
        }
    }

    [Theory]
    [InlineData(CodeMethod.Conventional, 140)]
    [InlineData(CodeMethod.BalancedComplement, 61)]
    public void Generate_SixThousandNets_HasThePublishedLength(CodeMethod method, int patterns) =>
        Assert.Equal(patterns, CodeGenerator.Generate(6000, 600, CodeCoverage.Diagnosis, method).Patterns);

    [Fact]
    public void Generate_NoNets_IsEmpty() =>
        Assert.Equal(0, CodeGenerator.Generate(0, 0, CodeCoverage.Diagnosis, CodeMethod.Minimal).Patterns);

    [Theory]
    [InlineData(CodeMethod.Minimal)]
    [InlineData(CodeMethod.Conventional)]
    public void Generate_TooLargeToHold_SaysSo(CodeMethod method)
    {
        var error = Assert.Throws<InputException>(() =>
            CodeGenerator.Generate(200_000, 1, CodeCoverage.Diagnosis, method)
        );

        Assert.Equal("patterns.too-large", error.Findings[0].Code);
    }

    internal static string[] Words(TestCode code) => [.. Enumerable.Range(0, code.Nets).Select(code.Word)];

    internal static void AssertSound(TestCode code, int nets, int limit, CodeCoverage coverage)
    {
        var words = Words(code);
        Assert.Equal(nets, words.Length);
        Assert.Equal(nets, words.Distinct().Count());
        Assert.All(Enumerable.Range(1, code.Patterns - 1), next =>
            Assert.InRange(words.Count(word => word[next - 1] != word[next]), 0, limit)
        );
        if (coverage >= CodeCoverage.Opens)
        {
            Assert.DoesNotContain(words, word => word.Distinct().Count() == 1);
        }

        if (coverage == CodeCoverage.Diagnosis && words.DistinctBy(word => word.Count('1')).Count() > 1)
        {
            Assert.DoesNotContain(words, inner =>
                words.Any(outer => inner != outer && inner.Zip(outer).All(bit => bit.First <= bit.Second))
            );
        }
    }
}
