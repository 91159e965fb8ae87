using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Settings;
using static ToolchainBridge.Scan.Tests.Tests.Parts.PartBoards;

namespace ToolchainBridge.Scan.Tests.Tests.Parts;

/// <summary>The rules that every test through a part keeps.</summary>
public sealed class PartTestPlansTests
{
    [Theory]
    [InlineData("sram-U2", "turned-off")]
    [InlineData("U2", "turned-off")]
    [InlineData("sram-*", "turned-off")]
    [InlineData("sdram-*", null)]
    public void Plan_SkippedTest_IsLeftOut(string pattern, string? why)
    {
        var sketch = Alone(PartKind.Sram, SramPins).With(settings => settings with { SkipTests = [pattern] });

        Assert.Equal(why, sketch.Plan().WhyUntested("U2"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Plan_SwitchingLimit_HoldsAtEveryUpdateAndCostsNoJoint(int limit)
    {
        var plan = Alone(PartKind.Sdram, SdramPins)
            .With(settings => settings with { Ssol = SwitchingLimit.Count(limit) })
            .Plan();

        Assert.Equal(limit, plan.Test("sdram-U2").Steps.Max(step => step.Switching));
        Assert.Equal("", plan.Unproved("U2"));
    }

    [Fact]
    public void Plan_FlashWithAQueryAndNoUnlockSequence_IsTested()
    {
        var pins = $"{ModelledParts.Bus("A", 8)} {ModelledParts.Bus("D", 16)} nCE nOE nWE";

        Assert.Null(Alone(PartKind.ParallelRom, pins, new PartFacts { Cfi = true }).Plan().WhyUntested("U2"));
    }

    [Fact]
    public void Plan_PartFittedOnlyInSomeVariants_IsNotTested()
    {
        var sketch = Alone(PartKind.Sram, SramPins).Change("U2", part => part with { DiffersByVariant = true });

        Assert.Equal("may-be-absent", sketch.Plan().WhyUntested("U2"));
    }

    [Fact]
    public void Plan_LineThatTheUserLeavesAlone_IsNotDrivenForAPartEither() =>
        Assert.Equal("left-alone", Alone(PartKind.Sram, SramPins).Rule("nWE", NetRule.Leave).Plan().WhyUntested("U2"));

    [Fact]
    public void Plan_UnknownPartOnTheBus_BarsTheTestUntilItIsCalledQuiet()
    {
        var sketch = Alone(PartKind.Sram, SramPins).Part("U3", "", "D0:Bidirectional");
        Assert.Equal("other-driver", sketch.Plan().WhyUntested("U2"));

        var notes = sketch.Role("U3", PartRole.Quiet).Plan().Test("sram-U2").Notes;
        Assert.Contains(notes, note => note.Contains("U3"));
    }

    [Fact]
    public void Plan_LineThatAlsoEnablesARegulator_BarsTheTest()
    {
        var sketch = Alone(PartKind.Sram, SramPins).Model("U3", PartKind.Regulator, "VIN=+3V3 GND VOUT=+1V8 EN=A1");

        Assert.Equal("hazard", sketch.Plan().WhyUntested("U2"));
    }

    [Theory]
    [InlineData(GateFunction.And)]
    [InlineData(GateFunction.Or)]
    [InlineData(GateFunction.Xor)]
    public void Plan_GateBetweenScanPins_ProvesEveryJoint(GateFunction function) =>
        Assert.Equal("", Alone(PartKind.Gate, "A0 A1 Y", new PartFacts { Function = function }).Plan().Unproved("U2"));

    [Theory]
    [InlineData(false, "nOE")]
    [InlineData(true, "")]
    public void Plan_BufferEnable_IsProvedOnlyAgainstAPull(bool isPulled, string unproved)
    {
        var sketch = Alone(PartKind.Buffer, "A0 Y0 nOE");
        sketch = isPulled ? sketch.Part("R1", "4k7", "Y0", "+3V3") : sketch;

        Assert.Equal(unproved, sketch.Plan().Unproved("U2"));
    }

    [Fact]
    public void Plan_OpenDrainsOfOnePartOnOneNet_AreNotCompared()
    {
        var plan = Scanning("A0 A1 A2 ACK Y2")
            .Model("U2", PartKind.Buffer, "A0 A1 A2 nY0=ACK nY1=ACK nY2=Y2", new PartFacts { OpenDrain = true })
            .Part("R1", "1k", "ACK", "+3V3")
            .Part("R2", "1k", "Y2", "+3V3")
            .Plan();

        Assert.Equal("A0 A1 ACK ACK", plan.Unproved("U2"));
    }

    [Fact]
    public void Plan_Logic_GoesBeforeTheMemories()
    {
        var sketch = Scanning($"{SramPins} IN OUT")
            .Model("U2", PartKind.Sram, SramPins)
            .Model("U3", PartKind.Buffer, "A0=IN Y0=OUT");

        Assert.Equal(
            ["infrastructure", "interconnect", "logic-U3", "sram-U2"],
            sketch.Plan().Chains[0].Tests.Select(test => test.Name)
        );
    }
}
