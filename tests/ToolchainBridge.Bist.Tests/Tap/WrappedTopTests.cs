using System.Text.RegularExpressions;
using ToolchainBridge.Bist.Tests.Verilog;

namespace ToolchainBridge.Bist.Tests.Tap;

public sealed class WrappedTopTests
{
    private static readonly BistPlan Plan = TapBoard.AllKinds();

    [Theory]
    [InlineData("U1", "synth_xilinx -flatten", "BSCANE2 IBUFDS")]
    [InlineData("U2", "synth_ecp5", "JTAGG")]
    public void Top_SynthesizedForItsFamily_KeepsItsPrimitivesAndItsLogic(string name, string script, string primitives)
    {
        var part = Plan.Parts.Single(part => part.Part == name);
        using var bench = new Workbench(Plan);

        var log = bench.Run(
            "yosys",
            ["-p", $"read_verilog bist_{name}.v; {script} -top bist_top_{name}; check -assert; stat"]
        );

        var cells = log[log.LastIndexOf("Number of cells", StringComparison.Ordinal)..];
        var flipFlops = Regex
            .Matches(cells, @"(?:FD[RSCP]E\w*|TRELLIS_FF) +(\d+)")
            .Sum(cell => int.Parse(cell.Groups[1].Value, null));
        Assert.All(primitives.Split(' '), primitive => Assert.Matches($@"{primitive} +1\n", cells));
        Assert.DoesNotContain("Latch inferred", log.Replace("No latch inferred", ""));
        Assert.InRange(flipFlops, 0.9 * part.FlipFlops, part.FlipFlops);
    }

    [Fact]
    public void Tap_OfADie_HasTheSizeThatWeEstimate()
    {
        var plan = TapBoard.Plan(TestBoard.Mixed().Net("BACK", ["U1", "U4<"]), [BistAccess.RunBist]);
        using var bench = new Workbench(plan);
        OutsideProgram.Require("yosys");

        Assert.All(plan.Parts, part =>
        {
            var (gates, flipFlops) = bench.Synthesize($"bist_{part.Identifier}.v", $"bist_tap_{part.Identifier}");

            Assert.InRange(part.Gates, 0.75 * gates, 1.25 * gates);
            Assert.InRange(part.FlipFlops - flipFlops, 0, 4);
        });
    }

    [Fact]
    public void Bench_OfPartsBehindTaps_RunsTheirModulesWithControlPinsAndNeedsNoPrimitive()
    {
        using var bench = new Workbench(Plan);
        bench.Compile("bist_bench");

        Assert.EndsWith("PASS\n", bench.Simulate());
        Assert.Contains("FAIL", bench.Simulate($"+stuck0={Plan.Turns - 1}"));
    }

    [Theory]
    [InlineData("bist_top_U1", "bist_clk bist_clk_n")]
    [InlineData("bist_pins_U1", "bist_clk bist_rst bist_shift bist_start bist_si bist_so bist_busy")]
    public void Top_OfAnFpga_HasOnlyTheseControlPorts(string module, string ports)
    {
        using var bench = new Workbench(Plan);

        var list = Regex
            .Match(bench["bist_U1.v"], $@"module {module} \((.*?)\);", RegexOptions.Singleline)
            .Groups[1]
            .Value;

        Assert.Equal(
            ports,
            string.Join(' ', Regex.Matches(list, @"put (?!pin_)(\w+)").Select(port => port.Groups[1].Value))
        );
    }

    [Theory]
    [InlineData("bist_U1.v", "// | ")]
    [InlineData("bench.v", "// | ")]
    [InlineData("U1.bist.svf", "! ")]
    [InlineData("U1.bist-check.svf", "! ")]
    [InlineData("U1.bist.openocd.cfg", "# ")]
    public void File_WithConditions_HasThemAtItsHeadAsCommentsOnly(string file, string mark)
    {
        var condition =
            "Keep U9\nendmodule; SIR 8 [exit] \\ "
            + $"{string.Concat(Enumerable.Repeat("synthesis translate_off ", 9))}quiet.\\";
        using var plain = new Workbench(Plan);
        using var bench = new Workbench(Plan with { Conditions = [condition] });

        var lines = bench[file].Split('\n');

        Assert.Contains(lines.Take(5), line =>
            line.StartsWith($"{mark}Fixture: Keep U9<U+000A>endmodule", StringComparison.Ordinal)
        );
        Assert.All(lines.Except(plain[file].Split('\n')), line =>
            Assert.Matches($@"^{Regex.Escape(mark)}[^\\]*$", line)
        );
    }
}
