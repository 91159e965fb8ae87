using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Scan.Tests.Tests.Parts.PartBoards;

namespace ToolchainBridge.Scan.Tests.Tests.Parts;

public sealed class SramTestTests
{
    private static readonly string FlashPins = $"{ModelledParts.Bus("A", 15)} {DataPins} nOE nWE";

    [Fact]
    public void Plan_EveryPinInReach_ProvesBothEndsOfEachLineButTheOutputEnable()
    {
        var plan = Alone(PartKind.Sram, SramPins).Plan();

        Assert.Equal(["U2"], plan.Test("sram-U2").Parts);
        Assert.Equal(("nOE", "nOE"), (plan.Unproved("U1"), plan.Unproved("U2")));
    }

    [Theory]
    [InlineData("+3V3")]
    [InlineData("GND")]
    public void Plan_PullOnADataLine_ProvesTheOutputEnableToo(string supply) =>
        Assert.Equal("", Alone(PartKind.Sram, SramPins).Part("R1", "4k7", "D3", supply).Plan().Unproved("U2"));

    [Fact]
    public void Plan_SelectTiedLow_IsTestedByItsOutputEnable()
    {
        var plan = Scanning($"A0 {DataPins} nOE nWE")
            .Model("U2", PartKind.Sram, $"A0 {DataPins} nOE nWE nCE=GND")
            .Plan();

        Assert.Equal("nOE", plan.Unproved("U2"));
    }

    [Fact]
    public void Plan_SelectAndOutputEnableTiedLow_IsRefused() =>
        Assert.Equal(
            "always-on",
            Scanning("A0 D0 nWE").Model("U2", PartKind.Sram, "A0 D0 nWE nOE=GND nCE=GND").Plan().WhyUntested("U2")
        );

    [Fact]
    public void Plan_TwoChipsOnOneBus_GivesEachItsOwnTest()
    {
        var sketch = Scanning($"{SramPins} nCE_B").Model("U2", PartKind.Sram, SramPins);
        var plan = sketch.Model("U3", PartKind.Sram, SramPins.Replace("nCE", "nCE=nCE_B")).Plan();

        Assert.Equal(["sram-U2", "sram-U3"], plan.Chains[0].FurtherTests.Select(test => test.Name));
        Assert.Equal(("nOE", "nOE"), (plan.Unproved("U2"), plan.Unproved("U3")));
    }

    [Theory]
    [InlineData("D0=D8 D1=D9", null)]
    [InlineData("D0 D1", "shared-select")]
    public void Plan_TwoChipsWithOneSelect_AreWorkedTogetherOnDataLinesOfTheirOwn(string data, string? why)
    {
        var sketch = Scanning($"{SramPins} D8 D9").Model("U2", PartKind.Sram, SramPins);
        var plan = sketch.Model("U3", PartKind.Sram, $"A0 A1 A2 nCE nOE nWE {data}").Plan();

        Assert.Equal((why, why), (plan.WhyUntested("U2"), plan.WhyUntested("U3")));
        Assert.Equal(why is null ? 1 : 0, plan.Chains[0].FurtherTests.Count);
    }

    [Fact]
    public void Plan_OtherChipOnTheBusWhoseSelectIsOutOfReach_IsRefused()
    {
        var sketch = Alone(PartKind.Sram, SramPins)
            .Model("U3", PartKind.Sram, SramPins.Replace("nCE", "nCE=FAR"))
            .Part("J2", "", "FAR");

        Assert.NotNull(sketch.Plan().WhyUntested("U2"));
    }

    [Fact]
    public void Plan_WriteEnableOutOfReach_NamesThePin()
    {
        var plan = Scanning("A0 D0 nCE nOE")
            .Model("U2", PartKind.Sram, "A0 D0 nCE nOE nWE")
            .Part("J2", "", "nWE")
            .Plan();

        Assert.Equal("out-of-reach", plan.WhyUntested("U2"));
        Assert.Contains("U2.5", plan.UntestedParts[0].Why.Reason);
    }

    [Fact]
    public void Plan_PartKnownOnlyByItsPinNames_IsNeverWritten()
    {
        var lines = $"{ModelledParts.Bus("A", 11)} {DataPins}";
        string[] pins =
        [
            .. lines.Split(' ').Select(net => $"{net}:Unknown:{net}"),
            "nCE:Input:~{CE}",
            "nOE:Input:~{OE}",
            "nWE:Input:~{WE}",
        ];

        var plan = Scanning($"{lines} nCE nOE nWE").Part("U2", "memory", pins).Plan();

        Assert.Equal("1", plan.Driven("nWE"));
        Assert.NotNull(plan.WhyUntested("U2"));
    }

    [Theory]
    [InlineData("+3V3", null)]
    [InlineData("VBAT", "battery-backed")]
    [InlineData("+3V3_RAM", "battery-backed")]
    public void Plan_SupplyThatABatteryMayFeed_IsNeverWritten(string supply, string? why)
    {
        var sketch = Scanning(SramPins)
            .Model("U2", PartKind.Sram, $"{SramPins} VCC={supply} GND")
            .Part("BT1", "CR2032", "CELL", "GND")
            .Model("D1", PartKind.Diode, "ANODE=CELL CATHODE=+3V3_RAM")
            .Model("D2", PartKind.Diode, "ANODE=+3V3 CATHODE=+3V3_RAM");

        Assert.Equal(why, sketch.Plan().WhyUntested("U2"));
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, "shared-write-enable")]
    public void Plan_WriteEnableSharedWithARom_IsUsedOnlyIfTheRomNeedsUnlocking(bool needsUnlocking, string? why)
    {
        var sketch = Scanning($"{FlashPins} nCE nROM")
            .Model("U2", PartKind.Sram, SramPins)
            .Model("U3", PartKind.ParallelRom, $"{FlashPins} nCE=nROM", new PartFacts { Unlock = needsUnlocking });

        Assert.Equal(why, sketch.Plan().WhyUntested("U2"));
    }

    [Fact]
    public void Plan_BehindABufferAndATransceiver_ProvesTheJointsOfAllThree()
    {
        var across = string.Join(' ', Enumerable.Range(0, 8).Select(bit => $"A{bit}=XD{bit} B{bit}=D{bit}"));
        var plan = Scanning($"XA0 XA1 {ModelledParts.Bus("XD", 8)} nCE nOE nWE DIR nG")
            .Model("U2", PartKind.Sram, $"A0 A1 {DataPins} nCE nOE nWE")
            .Model("U3", PartKind.Buffer, "A0=XA0 A1=XA1 Y0=A0 Y1=A1")
            .Model("U4", PartKind.Transceiver, $"{across} DIR nOE=nG")
            .Plan();

        Assert.Equal(("nOE", "", "DIR nG"), (plan.Unproved("U2"), plan.Unproved("U3"), plan.Unproved("U4")));
    }
}
