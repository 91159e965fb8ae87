using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Scan.Tests.Chains;

public sealed class ChainTracerTests
{
    private const int Tdi = 1,
        Tdo = 2,
        Tck = 3,
        Tms = 4;

    private static Sketch Pair() => new Sketch().Device("U2", "B:A", "B:B", "B:C", "B:D", "B:E").Device("U1", "B:A");

    [Fact]
    public void Trace_SeriesResistorOnTdo_IsFollowed()
    {
        var plan = Pair().Rewire("U1", Tdi, "DAMPED").Part("R1", "33", "U2_TDO", "DAMPED").Plan();

        Assert.Equal(["U2", "U1"], Assert.Single(plan.Chains).Order());
    }

    [Fact]
    public void Trace_BufferInTheChain_NamesThePinWhereItEndsUntilLinked()
    {
        var sketch = Pair().Rewire("U1", Tdi, "SHIFTED").Part("U18", "shifter", "U2_TDO:Input", "SHIFTED:Output");

        var broken = sketch.Plan();

        Assert.Empty(broken.Chains);
        Assert.Contains(broken.Findings, finding =>
            finding.Message.Contains("ends at TDO (U2.2), which leads only to U18.1")
        );
        Assert.Equal(
            ["U2", "U1"],
            sketch
                .With(settings =>
                    settings with
                    {
                        Links =
                        [
                            ["U18.1", "U18.2"],
                        ],
                    }
                )
                .Plan()
                .Chains[0]
                .Order()
        );
    }

    [Fact]
    public void Trace_TdiOnlyPulledUp_NamesThePartAndThePin()
    {
        var plan = new Sketch().Device("U1", "B:A").Rewire("U1", Tdi, "IDLE").Part("R1", "10k", "IDLE", "+3V3").Plan();

        Assert.Empty(plan.Chains);
        Assert.Contains("TDI (U1.1) is not wired", plan.Finding("scan.chain-broken").Message);
    }

    [Fact]
    public void Trace_LastDeviceHasNoBsdl_AsksForIt()
    {
        var sketch = new Sketch()
            .Device("U2", "B:A")
            .Device("U1", "B:A", "B:", "B:", "B:", "B:", "B:")
            .Part("TP1", "", "U2_TDO");
        sketch.Files.RemoveAt(1);

        Assert.StartsWith("Add the BSDL file of U1,", sketch.Plan().Finding("scan.chain-broken").Remedy);
    }

    [Fact]
    public void Trace_MiddleDeviceHasNoBsdlAndTestPoints_GivesNoChain()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A")
            .Device("U2", "B:A", "B:", "B:", "B:", "B:", "B:")
            .Device("U3", "B:A")
            .Part("TP1", "", "U1_TDO")
            .Part("TP2", "", "U2_TDO");
        sketch.Files.RemoveAt(1);

        Assert.Empty(sketch.Plan().Chains);
    }

    [Fact]
    public void Declared_TapThatIsNotWired_TellsTheFixtureToReachIt() =>
        Assert.Contains(
            "Reach TDI (U1.1) at its pad: it is not wired.",
            new Sketch()
                .Device("U1", "B:A")
                .Rewire("U1", Tdi, null)
                .With(settings =>
                    settings with
                    {
                        Chains =
                        [
                            ["U1"],
                        ],
                    }
                )
                .Plan()
                .Chains[0]
                .FixtureNotes
        );

    [Fact]
    public void Trace_TdiUsedAsAnOrdinaryPin_IsNoChain()
    {
        var plan = new Sketch().Device("U1", "B:A").Rewire("U1", Tdi, "SENSOR_IRQ").Part("U9", "", "SENSOR_IRQ").Plan();

        Assert.Contains("ends at TDI (U1.1), which leads only to U9.1", plan.Finding("scan.chain-broken").Message);
    }

    [Fact]
    public void Trace_LevelShifterBeforeTheHeader_IsAChain() =>
        Assert.Single(
            new Sketch().Device("U1", "B:A").Rewire("U1", Tdo, "N$1").Part("U9", "", "N$1", "U1_TDO").Plan().Chains
        );

    [Fact]
    public void Trace_HeaderNotFitted_IsStillReachedAtItsPads() =>
        Assert.Single(Pair().Role("J1", PartRole.Unfitted).Plan().Chains);

    [Fact]
    public void Trace_FittedBypassResistor_IsRefused()
    {
        var plan = Pair().Part("R1", "0", "U2_TDO", "U1_TDO").Plan();

        Assert.Empty(plan.Chains);
        Assert.Contains(plan.Findings, finding => finding.Code == "scan.chain-broken");
    }

    [Fact]
    public void Trace_SeparateHeaders_GivesTwoChainsThatDoNotDriveAgainstEachOther()
    {
        var plan = Separate().Plan();

        Assert.Equal(["U1", "U2"], plan.Chains.Select(chain => chain.Name));
        Assert.Equal("", plan.Driven("A"));
    }

    [Fact]
    public void Declared_FixtureLinksTheHeaders_GivesOneChainAndSaysSo()
    {
        var plan = Separate()
            .With(settings =>
                settings with
                {
                    Chains =
                    [
                        ["U2", "U1"],
                    ],
                }
            )
            .Plan();

        Assert.True(plan.On("A").Opens);
        Assert.Contains(Assert.Single(plan.Chains).FixtureNotes, note =>
            note.StartsWith("Link TDO (U2.2) to TDI (U1.1)", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Trace_TapOnAnotherDevicesPins_HasNoChainAndItsLinesStayUndriven()
    {
        var plan = Pair()
            .Rewire("U2", Tdo, "U1_TDO")
            .Rewire("U1", Tdi, "B")
            .Rewire("U1", Tdo, "C")
            .Rewire("U1", Tck, "D")
            .Rewire("U1", Tms, "E")
            .Plan();

        Assert.Equal(["U2"], Assert.Single(plan.Chains).Order());
        Assert.Contains("TDI (U1.1) is wired to I/O pin U2.10", plan.Finding("scan.chain-broken").Message);
        Assert.All("BCDE", net => Assert.Equal("", plan.Driven($"{net}")));
    }

    private static Sketch Separate() =>
        Pair()
            .Rewire("U2", Tdo, "U1_TDO")
            .Rewire("U1", Tdi, "I2")
            .Rewire("U1", Tdo, "O2")
            .Rewire("U1", Tck, "K2")
            .Rewire("U1", Tms, "M2")
            .Part("J2", "", "I2", "O2", "K2", "M2");
}
