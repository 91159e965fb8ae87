using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Settings;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class ProcessorTests
{
    [Fact]
    public void Plan_AResetOnTheFabric_IsHeldBeforeAnyNetIsDriven()
    {
        var plan = Board("B:MCU_RST").Bist();

        var hold = plan.Of("U1").Pins.Single(pin => pin.Net == "MCU_RST");
        Assert.Equal((PinRole.HoldLow, 0), (hold.Role, hold.Turn));
        plan.AssertCondition("BIST holds U5 in reset through MCU_RST");
    }

    [Fact]
    public void Plan_AResetOffTheFabric_IsLeftToTheFixture() =>
        Board("").Bist().AssertCondition("Hold U5 in reset by pulling MCU_RST low");

    [Theory]
    [InlineData("MCU_RST:Output")]
    [InlineData("MCU_RST:Input")]
    public void Plan_AResetThatAnotherChipShares_IsNotDriven(string other)
    {
        var plan = Board("B:MCU_RST").Part("U6", "", other).Bist();

        Assert.Equal(PinRole.Release, plan.Of("U1").Pins.Single(pin => pin.Net == "MCU_RST").Role);
    }

    [Fact]
    public void Plan_AResetThatIsDrivenHigh_IsNotForTheFixtureToPull()
    {
        Board("").Part("U6", "", "MCU_RST:Output").Bist().AssertCondition("Hold U5 in reset, or make sure that");
        Board("B:MCU_RST").Rule("MCU_RST", NetRule.High).Bist().AssertCondition("Hold U5 in reset, or make sure that");
    }

    [Theory]
    [InlineData("TCK")]
    [InlineData("FPGA_PWR_EN")]
    public void Plan_AProcessorThatTheTestDependsOn_KeepsRunning(string net)
    {
        var plan = Board("B:MCU_RST").Rewire("U5", 3, net).Bist();

        Assert.Equal(PinRole.Release, plan.Of("U1").Pins.Single(pin => pin.Net == "MCU_RST").Role);
        plan.AssertCondition("Do not hold U5 in reset");
    }

    private static Sketch Board(string more) =>
        Pair($"I:OSC {more}", "I:OSC")
            .Oscillator("Y1", "10MHz", "OSC")
            .Part("U5", "STM32F103C8", "A:Input:PA0", "MCU_RST:Input:NRST", "LED:Input:PA1")
            .Part("R1", "10k", "MCU_RST", "+3V3");
}
