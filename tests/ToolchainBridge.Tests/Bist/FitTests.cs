using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Parts.Library;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class FitTests
{
    private static readonly PartFamily Cpld = AnyFpga with { Access = BistAccess.Pins, Constraints = null };

    [Fact]
    public void Plan_APartWithNoUserRegister_TakesSparePinsBeforeTestedOnes()
    {
        var plan = Pair("I:OSC B:HEADER B:KEPT B: B: B: B:", "I:OSC B: B: B: B: B: B:", Cpld)
            .Oscillator("Y1", "10MHz", "OSC")
            .Part("J2", "", "HEADER", "KEPT")
            .Bist(new BistSettings { Keep = ["KEPT"] });

        Assert.Equal(["A", "B"], plan.Tested());
        Assert.All(plan.Parts, part => Assert.Equal(7, part.ControlPins.DistinctBy(pin => pin.Number).Count()));
        Assert.Equal(
            ["HEADER", "KEPT", "OSC"],
            plan.Of("U1").ControlPins.Select(pin => pin.Net).OfType<string>().Order(StringComparer.Ordinal)
        );
        Assert.DoesNotContain(plan.Of("U1").Pins, pin => pin.Net == "HEADER");
        plan.AssertCondition("U1 is controlled through pins, so wire the fixture to bist_rst at U1.");
    }

    [Fact]
    public void Plan_NoSparePins_GivesUpNetsAndSharesThoseOfCommonSignals()
    {
        var plan = Pair(Pins("D", 10), Pins("D", 10), Cpld).Bist();

        // The clock, reset, shift and start take a net each, and each part takes three more.
        Assert.Equal(12 - 4 - 3 - 3, plan.Tested().Count());
        Assert.Equal(10, plan.Nets.Count(net => net.Exclusion?.Code == "control"));
    }

    [Fact]
    public void Plan_TooFewPinsThatAreSafeToDrive_RefusesThePart()
    {
        var plan = Pair("B:~{RESET} B:PWR_EN B:BUSY B: B:", "B: B: B: B: B: B: B:", Cpld)
            .Part("U5", "", "BUSY:Output")
            .Bist();

        Assert.Empty(plan.Parts);
        Assert.Contains(plan.Findings, finding => finding is { Code: "bist.does-not-fit", Part: "U1" });
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(64, 1)]
    [InlineData(48, 1)]
    public void Plan_FewFlipFlops_ShrinksUntilItFits(int flipFlops, int findings)
    {
        var plan = Sized(flipFlops).Bist();

        Assert.Equal(["U1", "U2"], plan.PartNames());
        Assert.InRange(plan.Of("U1").FlipFlops, 1, flipFlops);
        Assert.Equal(flipFlops, plan.Of("U1").Fit.FlipFlops);
        Assert.Equal(findings, plan.Codes().Count(code => code == "bist.shrunk"));
        Assert.Equal(40 - plan.Of("U1").Fit.NetsGivenUp, plan.Tested().Count());
        Assert.Equal(plan.Of("U1").Fit.NetsGivenUp, plan.Nets.Count(net => net.Exclusion?.Code == "no-room"));
    }

    [Fact]
    public void Plan_TooFewFlipFlopsForAnyNet_GivesNoPlanAndSaysWhy()
    {
        var plan = Sized(12).Bist();

        Assert.Empty(plan.Parts);
        Assert.Contains(plan.Findings, finding =>
            finding.Part == "U1" && finding.Message.Contains("has 12", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Plan_APartTooSmallForTheController_IsJudgedAsOneThatMayDrive()
    {
        var plan = Sized(12).Fpga("U3", "I:OSC B:D0 B:OTHER B: B: B: B: B: B:", Cpld).Rewire("U2", 11, "OTHER").Bist();

        Assert.Equal(["U2", "U3"], plan.PartNames());
        Assert.Equal(["OTHER"], plan.Tested());
        Assert.Contains("bist.does-not-fit", plan.Codes());
    }

    private static Sketch Sized(int flipFlops)
    {
        var pins = $"I:OSC {Pins("D", 40)} B: B: B: B: B: B:";
        var small = Cpld with { FlipFlops = new Dictionary<string, int> { ["CHIP"] = flipFlops } };
        return new Sketch().Fpga("U1", pins, small).Fpga("U2", pins, Cpld).Oscillator("Y1", "10MHz", "OSC");
    }
}
