using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Bist.Tests.Verilog;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Tests.Tap;

public sealed class OpenOcdTests
{
    /// <summary>The parts got a command on different cycles, none fought, and all were left in normal mode.</summary>
    private const string SafeRun = @"^entered\nspread [1-9]\d*, testing 0\n$";

    private const string NotStarted = "spread 0, testing 0\n";

    [Fact]
    public async Task Test_AGoodBoardWithEveryKindOfAccess_Passes()
    {
        using var rig = new TapRig(TapBoard.AllKinds());

        var run = await rig.TestAsync();

        AssertPassed(run);
        Assert.Matches(SafeRun, run.Board);
        Assert.True(SignatureDiagnosis.Recognises(run.Log));
        var cut = run with { Log = run.Log[..run.Log.LastIndexOf("svf file programmed", StringComparison.Ordinal)] };
        Assert.Equal("bist.steps-missing", Refusal(cut).Code);
    }

    [Fact]
    public async Task Test_ASlowTckWithSeveralCyclesOfSkew_Passes()
    {
        using var rig = new TapRig(Pair(new TestBoard().Bus("D", 2, "U1", "U2").Net("CS", ["U1", "U2"], held: true)));

        var run = await rig.TestAsync("+half=110000 +skew=25000");

        AssertPassed(run);
        Assert.Matches(@"^entered\nspread [3-9], testing 0\n$", run.Board);
    }

    [Fact]
    public async Task Test_AClockSoSlowThatEveryWaitGrows_Passes()
    {
        using var rig = new TapRig(
            Pair(new TestBoard().Bus("D", 2, "U1", "U2"), TapBoard.Short with { ClockMhz = 0.02 })
        );

        AssertPassed(await rig.TestAsync());
    }

    /// <summary>D0 to D2 and the A nets carry start pulses.</summary>
    [Theory]
    [InlineData("+stuck0={0}", "D0", null, FaultKind.StuckLow)]
    [InlineData("+stuck1={0}", "S1", null, FaultKind.StuckHigh)]
    [InlineData("+open={0} +open_at=3", "D1", null, FaultKind.Open)]
    [InlineData("+short_a={0} +short_b={1}", "D0", "D1", FaultKind.WiredAnd)]
    [InlineData("+delayed={0}", "D0", null, FaultKind.Delay)]
    [InlineData("+delayed={0}", "A1", null, FaultKind.Delay)]
    public async Task Test_AnInjectedFault_FailsAndIsNamed(string fault, string net, string? other, FaultKind kind)
    {
        using var rig = new TapRig(TapBoard.AllKinds());

        var run = await rig.TestAsync(string.Format(null, fault, rig.Turn(net), rig.Turn(other ?? net)));

        AssertNamed(run, kind, other is null ? [net] : [net, other]);
        Assert.Matches(SafeRun, run.Board);
    }

    /// <summary>U2 has only N to start by, and U1 reads two nets back from it.</summary>
    [Theory]
    [InlineData("+stuck0={0}", FaultKind.StuckLow)]
    [InlineData("+open={0} +open_at=2", FaultKind.Unexplained)]
    [InlineData("+delayed={0}", FaultKind.Delay)]
    public async Task Test_AFaultOnTheOnlyStartNet_IsNamedAndBlamesNoOtherNet(string fault, FaultKind kind)
    {
        var board = new TestBoard().Net("N", ["U1", "U2"]).Bus("BACK", 2, "U2>", "U1<").Bus("ON", 3, "U1>", "U3<");
        using var rig = new TapRig(TapBoard.Plan(board, [BistAccess.Bscane2]));

        var run = await rig.TestAsync(string.Format(null, fault, rig.Turn("N")));

        AssertNamed(run, kind, ["N"]);
        Assert.Matches(SafeRun, run.Board);
    }

    [Fact]
    public async Task Test_ADelayInALoopOfTwoNets_NamesBothSinceEitherFits()
    {
        using var rig = new TapRig(Pair(new TestBoard().Net("OUT", ["U1>", "U2<"]).Net("BACK", ["U2>", "U1<"])));

        AssertNamed(await rig.TestAsync($"+delayed={rig.Turn("OUT")}"), FaultKind.Delay, ["OUT", "BACK"]);
    }

    [Fact]
    public async Task Diagnose_AFailingLogThatIsCutOrThinnedOut_NeverPassesNorClearsTheNet()
    {
        using var rig = new TapRig(Pair(new TestBoard().Bus("D", 6, "U1", "U2")));
        var fault = $"+stuck0={rig.Turn("D4")}";
        var stopped = await rig.PlayAsync("init; svf U1.bist.svf", ["U1.bist.svf"], fault);
        var whole = await rig.TestAsync(fault);
        var lines = whole.Log.Split('\n');

        var thinned = whole with
        {
            Log = string.Join('\n', lines.Where(line => !line.Contains("tdo check", StringComparison.Ordinal))),
        };

        Assert.Contains("D4", stopped.Diagnose().Faults.Single().Nets);
        Assert.Equal("bist.steps-missing", stopped.Diagnose().Findings.Single().Code);
        Assert.Equal("bist.steps-missing", Refusal(thinned).Code);
        var firstError = Array.FindIndex(lines, line => line.Contains("MASK", StringComparison.Ordinal)) + 2;
        for (var count = 0; count <= lines.Length; count++)
        {
            var cut = whole with { Log = string.Join('\n', lines.Take(count)) };
            if (count < firstError)
            {
                Assert.Throws<InputException>(cut.Diagnose);
            }
            else
            {
                Assert.Contains("D4", cut.Diagnose().Faults.Single().Nets);
            }
        }
    }

    [Fact]
    public async Task Test_OnePartLoopedBackOnItself_PassesAndNamesADelay()
    {
        var input = new TestBoard().Bus("L", 3, "U1", "U1").Input();
        var nodes = input.Interconnects.Select(node =>
            node with
            {
                Pins = [node.Pins[0], node.Pins[1] with { Net = $"{node.Nets[0]}_far" }],
            }
        );
        input = input with
        {
            Interconnects = [.. nodes],
            NetsBeyondPlug = new HashSet<string> { "L0_far", "L1_far", "L2_far" },
        };
        using var rig = new TapRig(TapBoard.Plan(input, [BistAccess.Jtagg]));

        AssertPassed(await rig.TestAsync());
        AssertNamed(await rig.TestAsync($"+delayed={rig.Turn("L1")}"), FaultKind.Delay, ["L1"]);
    }

    [Fact]
    public async Task Test_APartWithNoLogicOrNoClock_StopsBeforeAnyPinIsDriven()
    {
        using var rig = new TapRig(TapBoard.AllKinds());

        var unloaded = await rig.TestAsync($"+unloaded={rig.Chip("U2")}");
        var unclocked = await rig.TestAsync($"+unclocked={rig.Chip("U3")}");
        var byHand = await rig.PlayAsync("init; svf U1.bist.svf", ["U1.bist.svf"], $"+unloaded={rig.Chip("U1")}");

        Assert.All([unloaded, unclocked, byHand], run => Assert.Equal((1, NotStarted), (run.ExitCode, run.Board)));
        Assert.Equal("No BIST logic answers in U2, so the board was not tested.", Refusal(unloaded).Message);
        Assert.Equal("No BIST logic answers in U1, so the board was not tested.", Refusal(byHand).Message);
        AssertNamed(unclocked, FaultKind.Unexplained, ["CLK_U3"]);
    }

    [Fact]
    public async Task Test_APartWithAnotherPlansLogic_StopsBeforeAnyPinIsDriven()
    {
        var board = new TestBoard().Bus("D", 2, "U1", "U2");
        using var rig = new TapRig(Pair(board));
        using var older = new Workbench(Pair(board, TapBoard.Short with { Cycles = 256 }));
        rig.Files["bist_U1.v"] = older["bist_U1.v"];

        var run = await rig.TestAsync();

        Assert.Equal((1, NotStarted), (run.ExitCode, run.Board));
        Assert.Equal("U1 contains the BIST logic of another plan, or of another part.", Refusal(run).Message);
        Assert.Equal("bist.other-log", Refusal(run with { Plan = older["plan.json"] }).Code);
    }

    [Fact]
    public async Task Test_AnotherDeviceInTheChain_IsABrokenChain()
    {
        using var rig = new TapRig(Pair(new TestBoard().Bus("D", 2, "U1", "U2")));
        rig.Files["bench.v"] = rig.Files["bench.v"]
            .Replace("tap_model #(6, 32'b11110001", "tap_model #(6, 32'b11110011");

        var run = await rig.TestAsync();

        Assert.Equal(NotStarted, run.Board);
        AssertNamed(run, FaultKind.BrokenChain, []);
    }

    [Fact]
    public async Task Test_AfterOneThatWasBrokenOffInMidStep_Passes()
    {
        using var rig = new TapRig(Pair(new TestBoard().Bus("D", 2, "U1", "U2")));
        var svf = rig.Files["U1.bist.svf"];
        rig.Files["cut.svf"] = svf[
            ..svf.IndexOf("RUNTEST", svf.IndexOf("read step 1,", StringComparison.Ordinal), StringComparison.Ordinal)
        ];

        var run = await rig.PlayAsync("init; svf cut.svf quiet; svf U1.bist.svf", ["cut.svf", "U1.bist.svf"]);

        AssertPassed(run);
        Assert.Matches(@"^entered\nentered\nspread \d, testing 0\n$", run.Board);
    }

    private static BistPlan Pair(TestBoard board, BistSettings settings = null) =>
        TapBoard.Plan(board, [BistAccess.Bscane2, BistAccess.Jtagg], settings);

    private static Finding Refusal(TapRig.Outcome run) => Assert.Throws<InputException>(run.Diagnose).Findings.Single();

    private static void AssertPassed(TapRig.Outcome run)
    {
        Assert.True(run.ExitCode == 0, run.Log);
        Assert.Empty(run.Diagnose().Faults);
    }

    private static void AssertNamed(TapRig.Outcome run, FaultKind kind, string[] nets)
    {
        Assert.Equal(1, run.ExitCode);
        var fault = Assert.Single(run.Diagnose().Faults);
        Assert.Equal((kind, string.Join(' ', nets)), (fault.Kind, string.Join(' ', fault.Nets)));
    }
}
