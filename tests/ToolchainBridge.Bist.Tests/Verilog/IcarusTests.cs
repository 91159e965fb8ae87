using ToolchainBridge.Adapters.Bist;
using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Generators.Ptpg;
using ToolchainBridge.Bist.Generators.Toggles;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Tests.Verilog;

public sealed class IcarusTests
{
    private static readonly BistSettings Short = new() { Cycles = 500 };

    public static BistPlan Plan(string name) =>
        name switch
        {
            "flat" => BistPlanner.Plan(TestBoard.Mixed().Input() with { BoardLimit = _ => 5 }, Short),
            "serial" => BistPlanner.Plan(TestBoard.Mixed().Input() with { BoardLimit = _ => 1 }, Short),
            "profiled" => BistPlanner.Plan(
                TestBoard.Mixed().Input() with
                {
                    Activity = Profiles.Signed(12, 5),
                },
                Short,
                Profiles.Library
            ),
            "groups" => TestBoard
                .Mixed()
                .Plan(Short with { Misr = MisrOrder.Physical, FaultGroup = 4, SignatureBits = 9 }),
            "wide" => new TestBoard().Bus("N", 135, "U1", "U2").Plan(),
            "many parts" => TestBoard.Ring(parts: 11, width: 2).Plan(),
            "one net" => new TestBoard().Net("N", ["U1>", "U2<"]).Plan(),
            _ => new[]
            {
                "a-b",
                "a+b",
                "A_B",
                "module",
                "0",
                "Ω",
                "Δ",
                "x\nendmodule",
                "*/ `define",
                "e_a_b",
                "synthesis translate_off",
            }
                .Aggregate(new TestBoard(), (board, net) => board.Net(net, ["U 1", "u#1", "../bench"]))
                .Plan(),
        };

    [Theory]
    [InlineData("flat")]
    [InlineData("profiled")]
    [InlineData("groups")]
    [InlineData("wide")]
    [InlineData("many parts")]
    [InlineData("one net")]
    [InlineData("odd names")]
    public void Bench_AGoodBoard_GivesExactlyTheGoldenSignatures(string name)
    {
        var plan = Plan(name);
        using var bench = new Workbench(plan);
        bench.Compile();

        var log = bench.Simulate();

        var golden = plan.Steps.SelectMany(step =>
            step.Parts.Zip(plan.Parts)
                .Where(each => each.First.Golden is not null)
                .Select(each => $"signature {step.Number} {each.Second.Identifier} {each.First.Golden}")
        );
        Assert.Equal([$"plan {plan.Id}", .. golden, "PASS", ""], log.Split('\n'));
        Assert.Empty(SignatureDiagnosis.Of("plan.json", bench["plan.json"], "log", log).Faults);
    }

    [Theory]
    [InlineData("flat", "stuck0", "/bus/D3", null, FaultKind.StuckLow)]
    [InlineData("flat", "stuck1", "S1", null, FaultKind.StuckHigh)]
    [InlineData("flat", "short", "/bus/D4", "/bus/D5", FaultKind.WiredAnd)]
    [InlineData("flat", "delay", "A4", null, FaultKind.Delay)]
    [InlineData("profiled", "short", "A0", "S0", FaultKind.WiredAnd)]
    [InlineData("profiled", "delay", "/bus/D9", null, FaultKind.Delay)]
    [InlineData("groups", "stuck1", "A2", null, FaultKind.StuckHigh)]
    public void Bench_AnInjectedFault_ChangesBothModesAndIsTracedToItsNet(
        string name,
        string fault,
        string net,
        string? other,
        FaultKind kind
    )
    {
        var plan = Plan(name);
        using var bench = new Workbench(plan);
        bench.Compile();
        int? Turn(string? name) => plan.Nets.SingleOrDefault(each => each.Name == name)?.Turn;

        var log = bench.Simulate($"+{fault}={Turn(net)}", $"+with={Turn(other)}");

        Assert.Contains("FAIL", log);
        Assert.All(plan.Steps.Where(step => !step.DiagnosisOnly), step =>
            Assert.Contains(step.Parts, part =>
                part.Golden is not null && !log.Contains($"signature {step.Number} {part.Part} {part.Golden}")
            )
        );
        var found = SignatureDiagnosis.Of("plan.json", bench["plan.json"], "log", log).Faults.Single();
        Assert.Equal(kind, found.Kind);
        Assert.Equal(new[] { net, other }.OfType<string>(), found.Nets);
    }

    [Theory]
    [InlineData("flat", 5)]
    [InlineData("serial", 1)]
    public void Bench_WhileEveryCoreDrivesEveryPin_NothingFightsAndTheLimitHoldsFromEntry(string name, int limit)
    {
        var plan = Plan(name);
        using var bench = new Workbench(plan);
        bench["watch.v"] = PadWatcher.Text(plan);
        bench.Compile();

        var lines = bench.Simulate().Split('\n');

        Assert.Contains("PASS", lines);
        Assert.DoesNotContain(lines, line => line.StartsWith("unsafe", StringComparison.Ordinal));
        Assert.Equal(
            $"most {plan.Switching.Most}",
            lines.Last(line => line.StartsWith("most", StringComparison.Ordinal))
        );
        Assert.InRange(plan.Switching.Most, 1, limit);
    }

    [Fact]
    public void Part_ANormalCommandAfterATest_GivesThePinBackToTheCore()
    {
        using var bench = new Workbench(new TestBoard().Net("N", ["U1", "U2"]).Plan());
        bench["bench.v"] = """
            module modes;
              reg clk = 0, shift = 0, start = 0, si = 0;
              wire o, oe, busy;
              always #1 clk = ~clk;
              bist_part_U1 part(clk, 1'b0, shift, start, si, , busy, 1'b1, o, 1'b1, oe);
              task play(input [3:0] command);
                begin
                  shift = 1;
                  repeat (4) begin si = command[3]; command = command << 1; @(negedge clk); end
                  shift = 0; start = 1;
                  @(negedge clk) start = 0;
                  $write("%b", oe);
                  while (busy) @(negedge clk);
                  $write("%b%b ", oe, o);
                end
              endtask
              initial begin @(posedge clk); @(negedge clk) $write("%b%b ", oe, o); play(4'b1000); play(4'b0000); $finish; end
            endmodule
            """;
        bench["bist_U2.v"] = "";
        bench["bist_U1.v"] = bench["bist_U1.v"][
            ..bench["bist_U1.v"].IndexOf("module bist_top", StringComparison.Ordinal)
        ];
        bench.Compile();

        Assert.Equal("11 010 111 ", bench.Simulate());
    }

    [Theory]
    [InlineData(GeneratorKind.Toggle)]
    [InlineData(GeneratorKind.Ptpg)]
    public void Standalone_EitherGenerator_GivesTheLevelsThatWeSimulate(GeneratorKind kind)
    {
        var circuit = LogicOf(kind).Circuit;
        using var bench = new Workbench();
        bench["generator.v"] = GeneratorModule.Standalone(new PatternGenerator(0, 0, [], []) { Circuit = circuit });
        bench["bench.v"] = """
            module bench;
              reg clk = 0, rst = 1;
              wire [11:0] lines;
              tbridge_generator generator(clk, rst, lines);
              initial repeat (1000) begin #1 clk = 1; #1 clk = 0; rst = 0; $display("%b", lines); end
            endmodule
            """;
        bench.Compile();

        var lines = CircuitSimulator.Run(circuit, 1000);

        var rows = Enumerable
            .Range(0, 1000)
            .Select(cycle => string.Concat(lines.Reverse().Select(line => line.Levels[cycle] ? '1' : '0')));
        Assert.Equal(rows, bench.Simulate().TrimEnd().Split('\n'));
    }

    internal static GeneratorLogic LogicOf(GeneratorKind kind) =>
        kind == GeneratorKind.Ptpg
            ? MatchProfile.Design(Profiles.Signed(12, 5), new GeneratorRequest(80, 32, 4095), Profiles.Library, default)
            : ToggleGenerator.Design(
                Profiles.Signed(12, 5),
                new GeneratorRequest(80, 32, 4095),
                Profiles.Library,
                default
            );
}
