using ToolchainBridge.Bist;
using ToolchainBridge.Tests.Commands;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class AccessTests
{
    private const string Spare = "I:CLK B: B: B: B: B: B:";

    private static readonly Dictionary<string, string> Opcodes = new() { ["U1"] = "1010", ["U2"] = "1011" };

    [Fact]
    public void Plan_DiesWithOpcodesInTheSettings_AreRunThroughTheirChain()
    {
        var plan = new Sketch()
            .Device("U1", "B:A")
            .Device("U2", "B:A")
            .Bist(new BistSettings { Parts = ["U1", "U2"], Opcodes = Opcodes });

        Assert.All(plan.Parts, part => Assert.Equal(BistAccess.RunBist, part.Access));
        Assert.Equal([new BistTap("U1", "1010"), new BistTap("U2", "1011")], plan.Chain.Taps);
    }

    [Fact]
    public void Plan_AnFpgaWhoseInstructionsDoNotFitItsFamily_GetsNoSvf()
    {
        var plan = Pair("B:", "B:").Bist();

        Assert.Null(plan.Chain);
        Assert.Contains("bist.no-opcode", plan.Codes());
    }

    [Theory]
    [InlineData(BistAccess.Pins, false, 1)]
    [InlineData(BistAccess.Jtagg, true, 0)]
    public void Plan_APartWithNoUserRegisterOrTheSetting_GivesEveryPartControlPins(
        BistAccess second,
        bool isAsked,
        int warnings
    )
    {
        var plan = new Sketch()
            .Fpga("U1", $"B:A {Spare}")
            .Fpga("U2", $"B:A {Spare}", AnyFpga with { Access = second })
            .Oscillator("Y1", "10MHz", "CLK")
            .Bist(new BistSettings { ControlPins = isAsked });

        Assert.Equal(
            [(BistAccess.Pins, 7), (BistAccess.Pins, 7)],
            plan.Parts.Select(part => (part.Access, part.ControlPins.Count))
        );
        Assert.Null(plan.Chain);
        Assert.Equal(warnings, plan.Codes().Count(code => code == "bist.mixed-access"));
    }

    [Fact]
    public void Plan_AnFpgaWithNoPinsForControlsThatAnotherPartForces_SaysWhyItNeedsThem()
    {
        var plan = new Sketch()
            .Fpga("U1", "B:A I:CLK")
            .Fpga("U2", $"B:A {Spare}", AnyFpga with { Access = BistAccess.Pins })
            .Oscillator("Y1", "10MHz", "CLK")
            .Bist();

        Assert.Empty(plan.Parts);
        Assert.Superset(new HashSet<string> { "bist.does-not-fit", "bist.mixed-access" }, plan.Codes().ToHashSet());
    }

    [Theory]
    [InlineData(0, 0, "PASSED")]
    [InlineData(1, 1, "bist.steps-missing")]
    public async Task Diagnose_OpenOcdsLogOfTheSample_PassesOnlyTheWholeFile(int lost, int exitCode, string answer)
    {
        using var scratch = new ScratchFolder();
        await Tbridge.RunAsync("run", Repository.Sample, "--out", scratch["out"]);
        var svf = File.ReadAllLines(scratch["out/bist/U1.bist.svf"]).Where(line => !line.StartsWith('!')).ToList();
        var totals =
            $"svf file programmed successfully for {svf.Count(line => line.Contains(';')) - lost} "
            + "commands with 0 errors";
        File.WriteAllLines(scratch["openocd.log"], ["svf processing file: \"U1.bist.svf\"", .. svf, totals]);

        var outcome = await Tbridge.RunAsync("diagnose", scratch["out"], scratch["openocd.log"]);

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(answer, outcome.Out + outcome.Error);
    }
}
