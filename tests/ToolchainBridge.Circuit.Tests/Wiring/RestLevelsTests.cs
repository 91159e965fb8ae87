namespace ToolchainBridge.Circuit.Tests.Wiring;

public sealed class RestLevelsTests
{
    [Theory]
    [InlineData("10k", "+3V3", "1")]
    [InlineData("4k7", "GND", "0")]
    [InlineData("0", "GND", "0")]
    [InlineData("100k", "+3V3", "")]
    [InlineData("10k", "GND", "")]
    [InlineData("1k", "+3V3_SWITCHED", "")]
    [InlineData("50", "VTT", "")]
    [InlineData("4k7", "+5.0V", "")]
    public void Plan_Strap_IsComparedOnlyWhereCertainAndNeverDriven(string ohms, string supply, string expected)
    {
        var plan = new Sketch().Device("U1", "B:N").Part("R1", ohms, "N", supply).Plan();

        Assert.Equal((expected, ""), (plan.Expected("N"), plan.Driven("N")));
    }

    [Theory]
    [InlineData("R2", "GND")]
    [InlineData("U9", "GND")]
    [InlineData("D1", "OTHER")]
    public void Plan_PullWithSomethingElseOnIt_IsNotCompared(string part, string far) =>
        Assert.Equal(
            "",
            new Sketch()
                .Device("U1", "I:N")
                .Part("R1", "1k", "N", "+3V3")
                .Part(part, "1k", "N", far)
                .Plan()
                .Expected("N")
        );

    [Fact]
    public void Plan_SignalNamedLikeARail_IsNotCompared() =>
        Assert.Equal("", new Sketch().Device("U1", "B:3V3_RX").Plan().Expected("3V3_RX"));

    [Fact]
    public void Plan_PullToTheCoreRail_IsNotCompared() =>
        Assert.Equal(
            "",
            new Sketch()
                .Device("U1", "I:N")
                .Rewire("U1", 5, "VCCIO")
                .Rewire("U1", 6, "+1V2")
                .Part("R1", "1k", "N", "+1V2")
                .Plan()
                .Expected("N")
        );

    [Fact]
    public void Plan_NetBeyondThePullAndTheReader_IsNotCredited()
    {
        var plan = new Sketch()
            .Device("U1", "I:A")
            .Part("R1", "100R", "A", "+3V3")
            .Part("R3", "1k", "A", "Z")
            .Part("J2", "", "Z")
            .Plan();

        Assert.Equal((true, false), (plan.On("A").StuckLow, plan.On("Z").StuckLow));
    }

    [Fact]
    public void Plan_PulledNet_IsLeftLowThenReleasedAndReadAfterAWait()
    {
        var plan = new Sketch()
            .Device("U1", "B:N")
            .Part("R1", "10k", "N", "+3V3")
            .Part("C1", "10nF", "N", "GND")
            .Plan();

        var (pin, steps) = (plan.PinsOn("N").Single(), plan.Chains[0].Interconnect);
        Assert.EndsWith("0Z", pin.Drives);
        Assert.Equal('1', steps[^1].Tdo[pin.ReadBit.Value]);
        Assert.InRange(steps[^2].IdleClocks, 500, 510);
    }
}
