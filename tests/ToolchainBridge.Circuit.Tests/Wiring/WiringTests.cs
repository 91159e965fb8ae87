using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Wiring;

public sealed class WiringTests
{
    private static Sketch Across(string reference, string value) =>
        new Sketch().Device("U1", "B:A").Device("U2", "B:B").Part(reference, value, "A:Passive", "B:Passive");

    [Theory]
    [InlineData("R1", "33")]
    [InlineData("R1", "1k")]
    [InlineData("R_TERM1", "0R")]
    [InlineData("FB1", "600R@100MHz")]
    [InlineData("JP1", "SolderJumper_2_Bridged")]
    public void Plan_SeriesPart_MakesOneNodeWithOneDriver(string reference, string value)
    {
        var plan = Across(reference, value).Plan();

        Assert.Equal(1, plan.Chains[0].CodedNodes);
        Assert.True(plan.On("A").Opens && plan.On("B").Opens);
    }

    [Fact]
    public void Plan_LargerResistor_LeavesTwoNodes() =>
        Assert.Equal(2, Across("R1", "1k1").Plan().Chains[0].CodedNodes);

    [Fact]
    public void Plan_UnfittedResistor_LeavesTwoNodes() =>
        Assert.Equal(
            2,
            Across("R1", "0")
                .Part("TP1", "", "A")
                .Part("TP2", "", "B")
                .Role("R1", PartRole.Unfitted)
                .Plan()
                .Chains[0]
                .CodedNodes
        );

    [Fact]
    public void Plan_ResistorOfUnknownValue_IsNeitherDrivenApartNorReadAcross()
    {
        var plan = Across("R1", "0402 Resistor").Plan();

        Assert.Equal(["", "01"], new[] { plan.Driven("A"), plan.Driven("B") }.Order());
        Assert.Equal(["", "01"], new[] { plan.Expected("A"), plan.Expected("B") }.Order());
    }

    [Fact]
    public void Plan_ResistorLadder_ComparesNothingBehindTheDivider()
    {
        var plan = new Sketch()
            .Device("U1", "B:G1", "I:G2")
            .Part("R1", "560", "G1", "GREEN")
            .Part("R2", "270", "G2", "GREEN")
            .Part("R3", "150", "GREEN", "GND")
            .Plan();

        Assert.Equal("01", plan.Expected("G1"));
        Assert.Equal("0", plan.Expected("G2"));
        Assert.False(plan.On("G1").Opens);
        Assert.Equal("behind-resistor", plan.On("GREEN").Gap.Code);
    }

    [Fact]
    public void Plan_IsolatedArray_JoinsOppositePins()
    {
        var plan = new Sketch()
            .Device("U1", "B:A1", "B:A2")
            .Device("U2", "I:B1", "I:B2")
            .Part("RN1", "33", "A1", "A2", "B2", "B1")
            .Plan();

        Assert.Contains(plan.Chains[0].Nodes, node => node.Nets.SequenceEqual(["A1", "B1"]));
        Assert.True(plan.On("B2").Opens);
    }

    [Fact]
    public void Plan_UnknownPassivePart_IsNotDrivenAcross() =>
        Assert.Equal(
            1,
            new Sketch()
                .Device("U1", "B:A", "B:B")
                .Part("FL1", "NFM21", "A:Passive", "B:Passive")
                .Plan()
                .Chains[0]
                .CodedNodes
        );

    [Theory]
    [InlineData("33R", "")]
    [InlineData("10k", "01")]
    public void Plan_ArrayThatMayBeBussedOrIsolated_IsDrivenOnlyIfTooWeakToMatter(string value, string driven)
    {
        var plan = new Sketch()
            .Device("U1", "B:A", "I:P")
            .Part("RN1", value, "GND", "P", "A", "X", "", "")
            .Change("RN1", part => part with { Footprint = "R_Array_SIP6" })
            .Plan();

        Assert.Equal((driven, ""), (plan.Driven("A"), plan.Expected("P")));
    }

    [Fact]
    public void Plan_BussedArray_PullsEveryPin()
    {
        var plan = new Sketch()
            .Device("U1", "I:A", "I:B", "I:C", "I:D")
            .Part("RN1", "4k7", "+3V3", "A", "B", "C", "D")
            .Plan();

        Assert.All("ABCD", net => Assert.Equal("1", plan.Expected($"{net}")));
    }

    [Fact]
    public void Plan_LinkThroughABuffer_DrivesOnlyItsInputSide()
    {
        var plan = new Sketch()
            .Device("U1", "B:OUT")
            .Device("U2", "B:IN")
            .Part("U9", "buffer", "IN:Input", "OUT:Output")
            .With(settings =>
                settings with
                {
                    Links =
                    [
                        ["U9.1", "U9.2"],
                    ],
                }
            )
            .Plan();

        Assert.Equal(("01", ""), (plan.Driven("IN"), plan.Driven("OUT")));
        Assert.Equal("01", plan.Expected("OUT"));
    }

    [Fact]
    public void Plan_LinkWhoseEnableFloats_IsLeftOutUntilTheEnableIsHeld()
    {
        var sketch = new Sketch()
            .Device("U1", "B:IN", "I:OUT", "B:GATE")
            .Part("U9", "buffer", "IN:Input", "OUT:ThreeState", "GATE:Input:~{OE}")
            .With(settings =>
                settings with
                {
                    Links =
                    [
                        ["U9.1", "U9.2"],
                    ],
                }
            );

        Assert.Equal(("", ""), (sketch.Plan().Driven("IN"), sketch.Plan().Driven("GATE")));
        Assert.Equal("", sketch.Part("R1", "10k", "GATE", "+3V3").Plan().Driven("IN"));
        Assert.Equal("", sketch.Rule("GATE", NetRule.High).Plan().Driven("IN"));
        Assert.Equal("01", sketch.Rule("GATE", NetRule.Low).Plan().Expected("OUT"));
    }
}
