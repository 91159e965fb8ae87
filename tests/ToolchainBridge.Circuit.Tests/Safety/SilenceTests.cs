using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

/// <summary>When a modelled part is taken to be silent, and when no pattern can make it so.</summary>
public sealed class SilenceTests
{
    private static Sketch Scanning(params string[] nets) =>
        new Sketch().Device("U1", [.. nets.Select(net => $"B:{net}")]);

    [Fact]
    public void Plan_MemoryThatTheTestDeselects_IsSilentWithNoSetting()
    {
        var plan = Scanning("D0", "nCE").Model("U2", PartKind.Sram, "D0 nCE nOE=GND nWE=+3V3").Plan();

        Assert.Equal(("01", "1"), (plan.Driven("D0"), plan.Driven("nCE")));
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "01")]
    public void Plan_MemoryWhoseControlsAreOutOfReach_IsSilentOnlyIfPulledOff(bool isPulled, string driven)
    {
        var sketch = Scanning("D0").Model("U2", PartKind.Sram, "D0 nCE nOE nWE").Part("J2", "", "nCE", "nOE", "nWE");
        sketch = isPulled ? sketch.Part("R1", "4k7", "nCE", "+3V3") : sketch;

        Assert.Equal(driven, sketch.Role("*", PartRole.Quiet).Plan().Driven("D0"));
    }

    [Fact]
    public void Plan_SelectWithALinkToEachSupply_IsNotTakenToSilenceItsPart()
    {
        var sketch = Scanning("D0")
            .Model("U2", PartKind.Sram, "D0 nCE nOE=GND nWE=+3V3")
            .Part("R1", "0", "nCE", "+3V3");

        Assert.Equal("01", sketch.Plan().Driven("D0"));
        Assert.Equal("", sketch.Part("R2", "0", "nCE", "GND").Plan().Driven("D0"));
    }

    [Fact]
    public void Plan_ByteEnableTiedInactive_SilencesOnlyItsOwnLane()
    {
        var pins = $"{ModelledParts.Bus("D", 18)} nCE=GND nOE=GND nWE=+3V3 nBE0=GND nBE1=+3V3";
        var plan = Scanning("D8", "D9").Model("U2", PartKind.Sram, pins).Plan();

        Assert.Equal(("", "01"), (plan.Driven("D8"), plan.Driven("D9")));
    }

    [Fact]
    public void Plan_DramDataTypedAsInputs_IsNotDrivenWhileTheDramIsAwake()
    {
        var plan = Scanning("D0", "nRAS")
            .Model("U2", PartKind.Sdram, "D0 nRAS nCS=GND CKE=+3V3")
            .Change("U2", part => part with { Pins = [.. part.Pins.Select(pin => pin with { Type = PinType.Input })] })
            .Plan();

        Assert.Equal(("", "other-driver"), (plan.Driven("D0"), plan.On("D0").Gap.Code));
    }

    [Theory]
    [InlineData(PartKind.Sdram, "CKE", "nCS=GND")]
    [InlineData(PartKind.Ddr3, "nRESET", "nCS=GND CKE=+3V3")]
    [InlineData(PartKind.Ddr4, "nRESET", "nCS=GND CKE=+3V3 TEN=GND")]
    public void Plan_Dram_IsHeldInResetOrWithItsClockDisabled(PartKind kind, string control, string others)
    {
        var plan = Scanning("D0", control).Model("U2", kind, $"D0 {control} {others}").Plan();

        Assert.Equal(("01", "0"), (plan.Driven("D0"), plan.Driven(control)));
    }

    [Fact]
    public void Plan_Ddr4StrappedIntoItsTestMode_IsNotSilencedByReset() =>
        Assert.Equal(
            "",
            Scanning("D0", "nRESET")
                .Model("U2", PartKind.Ddr4, "D0 nRESET CKE=GND nCS=GND TEN=+3V3")
                .Plan()
                .Driven("D0")
        );

    [Theory]
    [InlineData("+3V3", "01", "")]
    [InlineData("GND", "", "01")]
    public void Plan_StrappedTransceiver_DrivesItsOutputSideWhateverThePattern(string direction, string onA, string onB)
    {
        var plan = Scanning("A0", "B0")
            .Model("U2", PartKind.Transceiver, $"A0 B0 DIR={direction} nOE=GND")
            .Role("*", PartRole.Quiet)
            .Plan();

        Assert.Equal((onA, onB), (plan.Driven("A0"), plan.Driven("B0")));
    }

    [Theory]
    [InlineData("IO")]
    [InlineData("OD")]
    public void Plan_ModelledPinThatMayDrive_YieldsOnlyToThePartsOwnName(string role)
    {
        var sketch = Scanning("N").Model("U2", PartKind.Chip, $"{role}=N");

        Assert.Equal("", sketch.Role("*", PartRole.Quiet).Plan().Driven("N"));
        Assert.Equal("01", sketch.Role("U2", PartRole.Quiet).Plan().Driven("N"));
    }

    [Fact]
    public void Plan_OpenDrainInverterOnAToggledNet_KeepsTheTestOffItsOutput()
    {
        var plan = Scanning("IN", "ACK")
            .Model("U2", PartKind.Buffer, "A0=IN nY0=ACK", new PartFacts { OpenDrain = true })
            .Part("R1", "1k", "ACK", "+3V3")
            .Role("*", PartRole.Quiet)
            .Rule("ACK", NetRule.High)
            .Plan();

        Assert.Equal(("01", ""), (plan.Driven("IN"), plan.Driven("ACK")));
    }

    [Fact]
    public void Plan_EnableThatTheUserAssertsByAPinThatOnlyPullsLow_IsNotTakenToRestOff()
    {
        var plan = new Sketch()
            .Device("U1", "B:Y0", "D:nOE")
            .Model("U2", PartKind.Buffer, "A0=GND Y0 nOE")
            .Part("R1", "4k7", "nOE", "+3V3")
            .Rule("nOE", NetRule.Low)
            .Plan();

        Assert.Equal("", plan.Driven("Y0"));
    }

    [Theory]
    [InlineData("SELECT_N", "01")]
    [InlineData("GND", "")]
    public void Plan_InputOfUnknownLogicThatMakesAWriteEnable_IsToggledOnlyWhileTheMemoryIsDeselected(
        string select,
        string driven
    )
    {
        var plan = Scanning("X", "SELECT_N")
            .Part("U2", "GAL16V8", "X:Input", "STROBE:Output")
            .Model("U3", PartKind.ParallelRom, $"D0 nCE={select} nOE=+3V3 nWE=STROBE")
            .Plan();

        Assert.Equal(driven, plan.Driven("X"));
    }

    [Fact]
    public void Plan_UnknownParts_AreRankedByTheNetsThatTheyBlock()
    {
        var plan = Scanning("A", "B", "C").Part("U2", "ONE", "A", "GND").Part("U3", "TWO", "B", "C", "GND").Plan();

        Assert.Equal([("U3", 2), ("U2", 1)], plan.UnknownParts.Select(part => (part.Part, part.BlockedNets)));
    }
}
