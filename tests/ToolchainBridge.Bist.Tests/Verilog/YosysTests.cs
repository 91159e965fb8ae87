using ToolchainBridge.Adapters.Bist;

namespace ToolchainBridge.Bist.Tests.Verilog;

public sealed class YosysTests
{
    // Inside Assert.All, a skip would count as a failure.
    public YosysTests() => OutsideProgram.Require("yosys");

    [Theory]
    [InlineData("flat")]
    [InlineData("profiled")]
    [InlineData("groups")]
    [InlineData("wide")]
    [InlineData("one net")]
    public void Part_Synthesized_HasNoLatchAndTheSizeThatWeEstimate(string name)
    {
        var plan = IcarusTests.Plan(name);
        using var bench = new Workbench(plan);

        Assert.All(plan.Parts, part =>
        {
            var (gates, flipFlops) = bench.Synthesize($"bist_{part.Identifier}.v", $"bist_part_{part.Identifier}");

            Assert.InRange(part.Gates, 0.75 * gates, 1.25 * gates);
            Assert.InRange(part.FlipFlops - flipFlops, 0, 2);
        });
    }

    [Fact]
    public void Top_Synthesized_HasNoLatch()
    {
        var plan = IcarusTests.Plan("flat");
        using var bench = new Workbench(plan);

        Assert.All(plan.Parts, part =>
            Assert.NotEqual(0, bench.Synthesize($"bist_{part.Identifier}.v", $"bist_top_{part.Identifier}").FlipFlops)
        );
    }

    [Theory]
    [InlineData(GeneratorKind.Toggle)]
    [InlineData(GeneratorKind.Ptpg)]
    public void Standalone_Synthesized_IsWithinTheBudgetAndOurEstimate(GeneratorKind kind)
    {
        var logic = IcarusTests.LogicOf(kind);
        var circuit = logic.Circuit;
        using var bench = new Workbench();
        bench["generator.v"] = GeneratorModule.Standalone(new PatternGenerator(0, 0, [], []) { Circuit = circuit });

        var (gates, flipFlops) = bench.Synthesize("generator.v", "tbridge_generator");

        Assert.InRange(logic.Gates, 0.75 * gates, 1.25 * gates);
        Assert.True(gates <= 2 * 80 && flipFlops <= 2 * 32 && flipFlops <= circuit.FlipFlops.Count);
    }
}
