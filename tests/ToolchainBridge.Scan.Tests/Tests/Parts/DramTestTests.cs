using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Settings;
using static ToolchainBridge.Scan.Tests.Tests.Parts.PartBoards;

namespace ToolchainBridge.Scan.Tests.Tests.Parts;

public sealed class DramTestTests
{
    private static readonly string Ddr4Pins =
        "CLK nCLK CKE nCS nACT ODT PAR nALERT nRESET BA0 BA1 BG0 BG1 DM0 DQS0 nDQS0 "
        + $"{ModelledParts.Bus("A", 17)} {DataPins}";

    [Fact]
    public void Plan_Sdram_ProvesEveryJoint()
    {
        var plan = Alone(PartKind.Sdram, SdramPins)
            .With(settings => settings with { Ssol = SwitchingLimit.Share(100) })
            .Plan();

        Assert.Equal(("", ""), (plan.Unproved("U1"), plan.Unproved("U2")));
        Assert.InRange(plan.Test("sdram-U2").Steps.Count, 1, 600);
    }

    [Fact]
    public void Plan_Sdram_KeepsTheSignatureOfAnOpenBurstOrderBitAndDoesNotRelyOnIt()
    {
        var suspects = Alone(PartKind.Sdram, SdramPins).Plan().Test("sdram-U2").Suspects;

        var burstOrder = suspects.Single(suspect => suspect.Nets.Contains("A3"));
        Assert.NotEmpty(burstOrder.Signatures);
        Assert.False(burstOrder.IsPredictable);
        Assert.True(suspects.Single(suspect => suspect.Nets.Contains("A9")).IsPredictable);
    }

    [Fact]
    public void Plan_Sdram_SaysWhichLimitsItPassesAndTheLeastClock()
    {
        var notes = string.Join(' ', Alone(PartKind.Sdram, SdramPins).Plan().Test("sdram-U2").Notes);

        Assert.Contains("tRAS", notes);
        Assert.Matches("TCK must be at least [0-9]+ kHz", notes);
    }

    [Fact]
    public void Plan_ClockTooSlowForAWordToLast_IsRefusedWithTheClockThatWouldDo()
    {
        var plan = Alone(PartKind.Sdram, SdramPins).With(settings => settings with { TckHertz = 1000 }).Plan();

        Assert.Equal("too-slow", plan.WhyUntested("U2"));
        Assert.Contains("scan.tckHertz", plan.UntestedParts[0].Why.Remedy);
    }

    [Fact]
    public void Plan_ClockFromAnOscillator_IsOutOfReach()
    {
        var sketch = Scanning(SdramPins.Replace("CLK ", ""))
            .Model("U2", PartKind.Sdram, SdramPins)
            .Part("U3", "", "CLK:Output");

        Assert.Equal("out-of-reach", sketch.Plan().WhyUntested("U2"));
    }

    [Fact]
    public void Plan_Ddr3_ProvesTheDataAndAddressLinesButTheOneThatStartsWriteLevelling()
    {
        var unproved = Alone(PartKind.Ddr3, Ddr3Pins).Plan().Unproved("U2").Split(' ');

        Assert.Equal(["A7"], unproved.Where(net => net is ['A' or 'D', >= '0' and <= '9', ..] or ['B', 'A', _]));
        Assert.Contains("nRESET", unproved);
    }

    [Fact]
    public void Plan_Ddr3WithMisleadingNetNames_GoesByItsPins()
    {
        static string Swapped(string net) =>
            net switch
            {
                "DQS0" => "DM0",
                "DM0" => "DQS0",
                "A0" => "D7",
                "D7" => "A0",
                _ => net,
            };
        var roles = Ddr3Pins.Split(' ');
        var misnamed = Scanning(string.Join(' ', roles.Select(Swapped)))
            .Model("U2", PartKind.Ddr3, string.Join(' ', roles.Select(role => $"{role}={Swapped(role)}")));

        static IEnumerable<(string, string)> Bits(Sketch sketch) =>
            sketch
                .With(settings => settings with { Ssol = SwitchingLimit.Count(100) })
                .Plan()
                .Test("ddr3-U2")
                .Steps.Select(step => (step.Tdi, step.Tdo));
        Assert.Equal(Bits(Alone(PartKind.Ddr3, Ddr3Pins)), Bits(misnamed));
    }

    [Theory]
    [InlineData(1, "switching-limit")]
    [InlineData(2, null)]
    public void Plan_TerminatedClockPair_NeedsRoomForBothHalvesToSwitch(int limit, string? why)
    {
        var sketch = Alone(PartKind.Ddr3, Ddr3Pins).Part("R1", "100", "CLK", "nCLK");

        Assert.Equal(
            why,
            sketch.With(settings => settings with { Ssol = SwitchingLimit.Count(limit) }).Plan().WhyUntested("U2")
        );
    }

    [Theory]
    [InlineData("TEN", true, null)]
    [InlineData("GND", true, "out-of-reach")]
    [InlineData("TEN", false, "no-query")]
    public void Plan_Ddr4_NeedsItsTestEnableAndAModelWithTheMode(string testEnable, bool hasMode, string? why)
    {
        var facts = new PartFacts { ConnectivityTest = hasMode };
        var sketch = Scanning($"{Ddr4Pins} TEN").Model("U2", PartKind.Ddr4, $"{Ddr4Pins} TEN={testEnable}", facts);

        Assert.Equal(why, sketch.Plan().WhyUntested("U2"));
    }
}
