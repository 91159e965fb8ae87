using System.Text.Json.Nodes;

namespace ToolchainBridge.Tests.Commands;

/// <summary>The sample board's programs, from the command line to the files.</summary>
public sealed class ProbeProgramTests : IDisposable
{
    private const string Skipping = """ "probe": { "assembled": true, "skipScanProved": true, "effort": "quick" } """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Run_BareBoard_WritesTheProgramAndTellsOfIt()
    {
        var outcome = await Run(""" "probe": { "mode": "bare-board", "effort": "quick" } """, "--verbose");

        var program = Lines("program.csv");
        var continuity = program.Count(line => line.Contains(",continuity,", StringComparison.Ordinal));
        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(
            "step,test,net,part,pin,x_mm,y_mm,side,net2,part2,pin2,x2_mm,y2_mm,side2,limit_ohms,step_aside",
            program[0]
        );
        Assert.Contains(program, line =>
            line.Contains(",isolation,", StringComparison.Ordinal)
            && line.EndsWith(",10000000,0", StringComparison.Ordinal)
        );
        Assert.StartsWith($"program,{program.Length - 1},", Lines("test-time.csv")[1]);
        Assert.Contains(
            $"program: {continuity} continuity and {program.Length - 1 - continuity} isolation steps",
            outcome.Out
        );
        Assert.Contains("at least 10,000,000 Ω", File.ReadAllText(_scratch["out/report/report.html"]));
    }

    [Fact]
    public async Task Route_TheBareBoardFlag_OverridesADesignThatIsAssembled()
    {
        var outcome = await Tbridge.RunAsync(
            "route",
            Repository.Sample,
            "--mode",
            "bare-board",
            "--effort",
            "quick",
            "--json"
        );

        var steps = JsonNode.Parse(outcome.Out)["program"]["steps"].AsArray();
        Assert.Equal(
            [("continuity", 10), ("isolation", 1e7)],
            steps.Select(step => ((string)step["test"], (double)step["limitOhms"])).Distinct().Order()
        );
    }

    [Fact]
    public async Task Run_SkippingWhatScanProves_DropsNothingWhileScanIsWithheld()
    {
        await Run(Skipping);
        var proved = Lines("unprobed.csv").Count(IsProved);
        var steps = Lines("program.csv").Length;

        var outcome = await Run($$""" "scan": { "tckHertz": -1 }, {{Skipping}} """);

        Assert.InRange(proved, 1, int.MaxValue);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("probe.no-scan-tests", outcome.Error);
        Assert.DoesNotContain(Lines("unprobed.csv"), IsProved);
        Assert.InRange(Lines("program.csv").Length, steps, int.MaxValue);

        static bool IsProved(string line) => line.Contains(",proved-by-scan,", StringComparison.Ordinal);
    }

    private string[] Lines(string name) => File.ReadAllLines(_scratch[$"out/probe-csv/{name}"]);

    private Task<Tbridge.Outcome> Run(string settings, params string[] flags)
    {
        File.WriteAllText(_scratch["settings.json"], $"{{{settings}}}");
        return Tbridge.RunAsync([
            "run",
            Repository.Sample,
            "--out",
            _scratch["out"],
            "--settings",
            _scratch["settings.json"],
            .. flags,
        ]);
    }
}
