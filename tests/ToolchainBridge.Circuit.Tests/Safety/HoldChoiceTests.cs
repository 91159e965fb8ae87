using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class HoldChoiceTests
{
    private static Sketch Memories(string select = "~{CE}") =>
        new Sketch()
            .Device("U1", "B:D0", "B:A0", "B:X1", "B:X2", "B:XW", "B:XB")
            .Part(
                "U8",
                "RAM",
                $"X1:Input:{select}",
                "XW:Input:~{WE}",
                "XB:Input:~{LB}",
                "A0:Input:A0",
                "D0:ThreeState:D0"
            )
            .Part("U9", "RAM", $"X2:Input:{select}", "XW:Input:~{WE}", "A0:Input:A0", "D0:ThreeState:D0")
            .Role("*", PartRole.Quiet);

    [Fact]
    public void Plan_Memories_AreHeldOffBeforeAndAfterAnyDataIsDriven()
    {
        var plan = Memories().With(settings => settings with { Ssol = SwitchingLimit.Count(1) }).Plan();

        var data = plan.PinsOn("D0")
            .Concat(plan.PinsOn("A0"))
            .SelectMany(pin => pin.Drives.Index())
            .Where(step => step.Item != 'Z')
            .Select(step => step.Index)
            .ToList();
        foreach (var held in new[] { "X1", "X2", "XW" }.Select(net => plan.PinsOn(net).Single().Drives))
        {
            Assert.DoesNotContain('0', held);
            Assert.True(held.IndexOf('1') < data.Min() && held.LastIndexOf('1') > data.Max());
        }

        Assert.Equal(3, plan.PinsOn("XW").Single().Drives.IndexOf('1'));
    }

    [Fact]
    public void Plan_SelectOfUnknownPolarity_IsLeftAloneWithAFinding()
    {
        var plan = Memories("CE").Plan();

        Assert.Equal("", plan.Driven("X1"));
        Assert.Contains(plan.Findings, finding =>
            finding is { Code: "scan.control-left-alone", Net: "X1", Part: "U8" }
        );
    }

    [Fact]
    public void Plan_ByteEnable_IsToggledOnlyWhileThePartIsHeldOff()
    {
        Assert.Equal("01", Memories().Plan().Driven("XB"));
        Assert.Equal("1", Memories().Rewire("U8", 1, "GND").Plan().Driven("XB"));
    }

    [Fact]
    public void Plan_UserSelectsOneMemory_KeepsOffItsBus()
    {
        var plan = Memories().Rule("X1", NetRule.Drive).Plan();

        Assert.Equal(("01", ""), (plan.Driven("X1"), plan.Driven("D0")));
    }

    [Fact]
    public void Plan_UserSelectsTwoMemoriesOnOneBus_IsRefused()
    {
        var plan = Memories().Rule("X1", NetRule.Drive).Rule("X2", NetRule.Low).Plan();

        Assert.Equal(("1", "1"), (plan.Driven("X1"), plan.Driven("X2")));
        Assert.Equal(2, plan.Findings.Count(finding => finding.Code == "scan.rule-refused"));
    }

    [Fact]
    public void Plan_UserTogglesAWriteEnable_IsFollowedOnlyWhileEveryMemoryIsDeselected()
    {
        Assert.Equal("01", Memories().Rule("XW", NetRule.Drive).Plan().Driven("XW"));
        Assert.Equal("1", Memories().Rule("XW", NetRule.Drive).Rewire("U9", 1, "GND").Plan().Driven("XW"));
    }

    [Fact]
    public void Plan_UserSelectsAMemoryWhoseWriteEnableFloats_IsRefused()
    {
        var plan = new Sketch()
            .Device("U1", "B:CS", "B:OE", "B:W")
            .Part("U3", "SRAM", "CS:Input:~{CE}", "OE:Input:~{OE}", "W:Input:WE")
            .Rule("CS", NetRule.Drive)
            .Plan();

        Assert.Equal("1", plan.Driven("CS"));
    }

    [Fact]
    public void Plan_SelectThroughGlueLogic_IsHeldToo()
    {
        var plan = new Sketch()
            .Device("U1", "B:~{RAMSEL}", "B:D0")
            .Part("U7", "gate", "~{RAMSEL}:Input:1A", "Y:Output:1Y")
            .Part("U8", "RAM", "Y:Input:~{CE}", "D0:ThreeState")
            .Role("U8", PartRole.Quiet)
            .Plan();

        Assert.Equal("1", plan.Driven("~{RAMSEL}"));
    }

    [Fact]
    public void Plan_EnableOfARegulator_IsNeverHeldInactive() =>
        Assert.Equal(
            "",
            new Sketch().Device("U1", "B:X").Part("U7", "LDO", "X:Input:~{CE}", "+3V3:PowerOut").Plan().Driven("X")
        );
}
