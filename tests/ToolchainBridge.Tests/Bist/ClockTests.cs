using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class ClockTests
{
    private static readonly PartFamily Amd = AnyFpga with { Constraints = ConstraintFormat.Xdc };

    [Fact]
    public void Plan_NetsThatAreOrReachAClock_AreNeverDriven()
    {
        const string Shared = "I:OSC B:DIRECT B:DAMPED B:BUFFERED B:BUS_CLK B:CLK_EN B:DATA";
        var sketch = Pair(Shared, Shared)
            .Oscillator("Y1", "10MHz", "OSC")
            .Part("U5", "", "DIRECT:Input:CLK", "N1:Input:XIN", "N2:Input:PHI2", "DATA:Input:D0")
            .Part("R1", "33", "DAMPED", "N1")
            .Model("U6", PartKind.Buffer, "A0=BUFFERED Y0=N2 VCC=+3V3 GND");

        Assert.Equal(["A", "B", "CLK_EN", "DATA"], sketch.Bist().Tested());
        var insisted = sketch.Rule("BUS_CLK", NetRule.Drive).Rule("DIRECT", NetRule.Drive).Bist();
        Assert.Equal((null, "clock"), (insisted.WhyNot("BUS_CLK"), insisted.WhyNot("DIRECT")));
    }

    [Theory]
    [InlineData("25MHz", "OSC", 25)]
    [InlineData("33,333 MHz", "OSC", 33.333)]
    [InlineData("24M576", "OSC", 24.576)]
    [InlineData("SiT8008BI-12-33E-48.000000", "OSC", 48)]
    [InlineData("ECS-2520MV", "CLK_12MHz", 12)]
    public void Plan_AnOscillatorOnEveryPart_IsTheClockAtItsRate(string value, string net, double mhz)
    {
        var plan = Pair($"I:{net}", $"B:{net}").Oscillator("Y1", value, net).Bist();

        Assert.Equal(mhz, plan.ClockMhz);
        Assert.All(plan.Parts, part => Assert.Equal(("11", net), (part.Clock().Number, part.Clock().Net)));
        Assert.DoesNotContain(plan.Of("U2").Pins, pin => pin.Net == net);
        plan.AssertCondition("Keep Y1 running. It supplies");
    }

    [Fact]
    public void Plan_SeveralOscillators_TakesTheFastestThatABoardCanFollow()
    {
        const string Shared = "I:N1 I:N2 I:N3 I:N4";
        var sketch = Pair($"{Shared} I:N5", Shared)
            .Oscillator("Y1", "32.768kHz", "N1")
            .Oscillator("Y2", "200MHz", "N2");
        Assert.Contains("bist.fast-clock", sketch.Bist().Codes());

        var plan = sketch
            .Oscillator("Y3", "12MHz", "N3")
            .Oscillator("Y4", "40MHz", "N4")
            .Oscillator("Y5", "80MHz", "N5")
            .Bist();

        Assert.Equal((40, "N4"), (plan.ClockMhz, plan.Of("U1").Clock().Net));
    }

    [Theory]
    [InlineData("Y0", true)]
    [InlineData("nY0", false)]
    public void Plan_AClockThroughLogic_CountsOnlyIfItIsNotInverted(string output, bool isFound)
    {
        var sketch = Pair("I:OSC B:", "I:COPY B:").Oscillator("Y1", "10MHz", "OSC");

        var plan = sketch.Model("U6", PartKind.Buffer, $"A0=OSC {output}=COPY VCC=+3V3 GND").Bist();

        Assert.Equal(isFound, !plan.Codes().Contains("bist.no-clock"));
    }

    [Fact]
    public void Plan_PairsThroughAClockBuffer_GiveEachPartBothPins()
    {
        var plan = Differential(Amd).Bist();

        Assert.Equal(75, plan.ClockMhz);
        Assert.Equal(("12", "11", false), Describe(plan.Of("U1").Clock()));
        Assert.Equal(("11", "12", true), Describe(plan.Of("U2").Clock()));
        plan.AssertCondition("through U7");

        static (string, string, bool) Describe(ControlPin pin) =>
            (pin.Number, pin.NegativeNumber, pin.NeedsTermination);
    }

    [Fact]
    public void Plan_APairWhoseToolsInferTheNegativePin_GivesThatPinNoPort()
    {
        var part = Differential(AnyFpga).Bist().Of("U2");

        Assert.Equal((null, "LVDS"), (part.Clock().NegativeNumber, part.Clock().DifferentialStandard));
        Assert.DoesNotContain(part.Pins, pin => pin.Number == "12");
    }

    [Fact]
    public void Plan_HalfOfAPair_IsNoClock() =>
        Assert.Contains("bist.no-clock", Differential(Amd).Rewire("U2", 12, null).Bist().Codes());

    [Fact]
    public void Plan_NoClock_GivesTheFixtureAPinForOne()
    {
        var plan = Pair("B:SPARE", "B:SPARE").Part("TP1", "", "SPARE").Bist();

        Assert.Equal(["A", "B"], plan.Tested());
        plan.AssertCondition("No clock on the board reaches every part. Feed a 50 MHz clock,");
        plan.AssertCondition("with the same phase at every pin, to U1.11 (net SPARE) and U2.11");
    }

    [Fact]
    public void Plan_AClockInTheSettings_BeatsTheOscillator()
    {
        var sketch = Pair("I:OSC B:C", "I:OSC").Oscillator("Y1", "10MHz", "OSC");

        var plan = sketch.Bist(new BistSettings { ClockNets = ["b"], ClockMhz = 20 });

        Assert.Equal((20, "B", "test-clock"), (plan.ClockMhz, plan.Of("U2").Clock().Net, plan.WhyNot("B")));
        Assert.Contains("bist.clock-rate", sketch.Bist(new BistSettings { ClockMhz = 20 }).Codes());
        Assert.All(["C", "NONE", "TCK", "GND"], net =>
            Assert.Equal(
                "bist.bad-clock",
                Assert.Throws<InputException>(() => sketch.Bist(new() { ClockNets = [net] })).Findings[0].Code
            )
        );
    }

    /// <summary>
    /// An oscillator, coupled by capacitors to a buffer with a pair for each part. Only the first pair is terminated.
    /// </summary>
    private static Sketch Differential(PartFamily family) =>
        Pair("B:N2 B:N1", "B:N3 B:N4", family)
            .Part("Y1", "75MHz", "+3V3", "", "GND", "N5", "N6", "+3V3")
            .Part("C1", "100n", "N5", "N7")
            .Part("C2", "100n", "N6", "N8")
            .Part(
                "U7",
                "Si53306",
                "N7:Input:CLK",
                "N8:Input:~{CLK}",
                "N1:Output:Q0_P",
                "N2:Output:Q0_N",
                "N3:Output:Q1",
                "N4:Output:nQ1"
            )
            .Part("R1", "100", "N1", "N2");
}
