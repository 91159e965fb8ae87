using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Simulation.Tests.RandomBoards;

/// <summary>
/// The planner against the virtual board. TBRIDGE_RANDOM_BOARDS sets the number of boards, for a longer search.
/// </summary>
public sealed class RandomBoardTests
{
    private static readonly ulong Boards = ulong.TryParse(
        Environment.GetEnvironmentVariable("TBRIDGE_RANDOM_BOARDS"),
        out var count
    )
        ? count
        : 380;

    [Fact]
    public void Play_PlannedTests_NeverHarmOrFailAGoodBoard()
    {
        var (faults, coded) = (new List<string>(), 0);
        for (var seed = 0UL; seed < Boards; seed++)
        {
            var sketch = RandomBoard.Draw(seed);
            var plan = sketch.Plan();
            coded += plan.Chains.Sum(chain => chain.CodedNodes);
            if (Faults(sketch, plan).FirstOrDefault() is { } fault)
            {
                faults.Add($"Seed {seed}: {fault}\n{Describe(sketch)}");
            }
        }

        Assert.True(
            faults.Count == 0,
            $"{faults.Count} boards:\n{string.Join('\n', faults.OrderBy(fault => fault.Length).Take(40))}"
        );
        Assert.True(coded > 3 * (int)Boards, $"Only {coded} nodes were tested.");
    }

    [Fact]
    public void Play_TestsPlannedAsIfNoPartHadAModel_AreOftenStopped()
    {
        var codes = new List<string>();
        for (var seed = 0UL; seed < 76; seed++)
        {
            var (sketch, blind) = (RandomBoard.Draw(seed), RandomBoard.Draw(seed).Role("*", PartRole.Quiet));
            var plan = blind
                .With(scan => scan with { Models = scan.Models.Keys.ToDictionary(part => part, _ => "none") })
                .Plan();
            foreach (var chain in plan.Chains)
            {
                var board = PowerUp(sketch, plan, chain);
                board.Play(chain.Interconnect);
                codes.Add(board.Harm?.Code);
            }
        }

        Assert.InRange(codes.Count(code => code == "simulate.contention"), 30, codes.Count - 1);
    }

    private static VirtualBoard PowerUp(Sketch sketch, ScanPlan plan, ChainTest chain) =>
        new(
            BoardParts.Of(sketch.Board(), sketch.AllSettings, sketch.Library),
            plan.Devices,
            chain.Devices,
            sketch.AllSettings,
            [],
            seed: 0
        );

    private static List<string> Faults(Sketch sketch, ScanPlan plan)
    {
        var faults = plan
            .Findings.Where(finding => finding.Severity == Severity.Error)
            .Select(finding => finding.Message)
            .ToList();
        foreach (var chain in plan.Chains)
        {
            var board = PowerUp(sketch, plan, chain);
            foreach (var test in chain.Tests)
            {
                var mismatches = board.Play(test.Steps).Select(step => $"a good board fails at \"{step}\"");
                var harm = board.Harm is null ? board.Warnings : [board.Harm];
                faults.AddRange(
                    harm.Select(finding => finding.Message).Concat(mismatches).Select(fault => $"{test.Name}: {fault}")
                );
            }
        }

        return faults;
    }

    private static string Describe(Sketch sketch)
    {
        var settings = sketch.AllSettings;
        var parts = BoardParts.Of(sketch.Board(), settings, sketch.Library).All.Where(part => part.Reference != "J1");
        return $"  {string.Concat(settings.Parts)} {string.Concat(settings.Nets)}\n"
            + $"{string.Concat(parts.Select(Describe))}";
    }

    private static string Describe(RecognisedPart part)
    {
        var pins = part.Part.Pins.Select(pin => $"{part.RoleOf(pin)?.ToString() ?? pin.Number}={pin.Net}");
        var fitting = $"{(part.Part.IsDnp ? " DNP" : "")}{(part.Part.DiffersByVariant ? " variant" : "")}";
        return $"  {part.Reference} {part.Kind.Name()} {part.Part.Value}{fitting}: {string.Join(' ', pins)}\n";
    }
}
