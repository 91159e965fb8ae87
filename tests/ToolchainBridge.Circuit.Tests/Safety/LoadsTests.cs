using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class LoadsTests
{
    private static Sketch On(string net) => new Sketch().Device("U1", $"B:{net}").Part("TP1", "", net);

    [Theory]
    [InlineData("49.9", "+3V3", "")]
    [InlineData("49.9", "GND", "")]
    [InlineData("150", "+3V3", "01")]
    [InlineData("49.9", "VTT", "01")]
    public void Plan_Termination_IsDrivenOnlyWithinTheCurrentLimit(string ohms, string supply, string driven)
    {
        var plan = On("N").Part("R1", ohms, "N", supply).Plan();

        Assert.Equal(driven, plan.Driven("N"));
        Assert.Equal(driven == "", plan.On("N").Gap?.Code == "overload");
    }

    [Fact]
    public void Plan_LimitRaised_DrivesTheTermination() =>
        Assert.Equal(
            "01",
            On("N").Part("R1", "49.9", "N", "+3V3").With(scan => scan with { MaxLoadMilliamps = 70 }).Plan().Driven("N")
        );

    [Fact]
    public void Plan_PullsInParallel_AreAddedUp() =>
        Assert.Equal("", On("N").Part("R1", "200", "N", "+3V3").Part("R2", "200", "N", "+3V3").Plan().Driven("N"));

    [Theory]
    [InlineData("0", "")]
    [InlineData("22", "")]
    [InlineData("100", "01")]
    [InlineData("1k", "01")]
    public void Plan_Led_IsDrivenIfItsResistorLimitsTheCurrent(string ohms, string driven) =>
        Assert.Equal(
            driven,
            On("N").Part("R1", ohms, "N", "A").Model("D1", PartKind.Led, "ANODE=A CATHODE=GND").Plan().Driven("N")
        );

    [Fact]
    public void Plan_NetThroughAnEsdArrayToASocket_IsDriven() =>
        Assert.Equal(
            "01",
            On("N")
                .Model("U2", PartKind.EsdArray, "GND=GND LINE0=N LINE0=OUTSIDE")
                .Part("PMOD1", "PMOD", "OUTSIDE", "GND")
                .Plan()
                .Driven("N")
        );

    [Fact]
    public void Plan_LeversOfADipSwitchWithOneCommon_AreNotDrivenApart()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B")
            .Part("SW1", "SW_DIP_x02", "C", "C", "A", "B")
            .Part("R1", "1k", "C", "+3V3");

        Assert.Equal(("", "switch"), (sketch.Plan().Driven("A"), sketch.Plan().On("A").Gap.Code));
        Assert.Equal("01", sketch.Role("SW1", PartRole.Quiet).Plan().Driven("A"));
    }

    [Theory]
    [InlineData("47", "")]
    [InlineData("1k", "01")]
    public void Plan_SwitchToAResistor_IsDrivenIfThatLimitsTheCurrent(string ohms, string driven) =>
        Assert.Equal(
            driven,
            On("N").Model("SW1", PartKind.Switch, "IN=N IN=C").Part("R1", ohms, "C", "+3V3").Plan().Driven("N")
        );

    [Theory]
    [InlineData("Output", "")]
    [InlineData("Input", "01")]
    public void Plan_CouplingCapacitor_IsNotDrivenAgainstAnOutputBehindIt(string type, string driven) =>
        Assert.Equal(
            driven,
            On("N").Part("C1", "10nF", "N", "FAR").Part("U2", "ZQ9000", $"FAR:{type}", "GND").Plan().Driven("N")
        );

    [Theory]
    [InlineData("220uF", "75", "")]
    [InlineData("220uF", "10k", "01")]
    [InlineData("10nF", "75", "01")]
    public void Plan_LargeCouplingCapacitor_PassesOnTheLoadBehindIt(string farads, string ohms, string driven) =>
        Assert.Equal(driven, On("N").Part("C1", farads, "N", "FAR").Part("R1", ohms, "FAR", "GND").Plan().Driven("N"));

    [Fact]
    public void Plan_LinkFittedInOnlySomeVariants_IsNeitherDrivenApartNorReadAcross()
    {
        var plan = new Sketch()
            .Device("U1", "B:A", "B:B")
            .Part("R1", "0", "A", "B")
            .Change("R1", part => part with { DiffersByVariant = true })
            .Plan();

        Assert.Equal(["", "01"], new[] { plan.Driven("A"), plan.Driven("B") }.Order());
        Assert.DoesNotContain(plan.Joints, joint => joint.IsProved);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Plan_NetTie_JoinsItsNetsFittedOrNot(bool isDnp)
    {
        var plan = new Sketch()
            .Device("U1", "B:A", "B:B")
            .Model("NT1", PartKind.NetTie, "LINE0=A LINE0=B")
            .Change("NT1", part => part with { IsDnp = isDnp })
            .Plan();

        Assert.Equal(1, plan.Chains.Single().CodedNodes);
    }

    [Fact]
    public void Plan_ConnectorCalledActive_MayDrive() =>
        Assert.Equal("", On("N").Part("J2", "", "N:Passive", "GND").Role("J2", PartRole.Active).Plan().Driven("N"));
}
