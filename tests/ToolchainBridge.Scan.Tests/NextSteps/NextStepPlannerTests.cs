using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.NextSteps;
using ToolchainBridge.Scan.Tests.Plugs;

namespace ToolchainBridge.Scan.Tests.NextSteps;

/// <summary>Each test takes the step, and compares what it gains with what was promised.</summary>
public sealed class NextStepPlannerTests
{
    private static readonly string MemoryPins = $"{ModelledParts.Bus("A", 2)} {ModelledParts.Bus("D", 8)} nCE nOE nWE";

    [Fact]
    public void Rank_UnknownPartOnABusOfTwoDevices_PromisesWhatQuietGains()
    {
        var sketch = new Sketch().Device("U1", "B:A", "B:B").Device("U2", "B:A", "B:B").Part("U9", "ACME", "A", "B");

        var step = Assert.Single(Steps(sketch));

        Assert.Equal(
            ("setting", "U9", 4, 2, false),
            (step.Kind, step.Parts.Single(), step.Joints, step.Nets, step.IsEstimate)
        );
        Assert.Equal(step.Joints, Proved(sketch.Role("U9", PartRole.Quiet)));
    }

    [Fact]
    public void Rank_UnknownPartOnTheBusOfAMemory_CountsTheJointsOfThePartTestThatItBlocks()
    {
        var sketch = WithMemoryBus().Model("U2", PartKind.Sram, MemoryPins).Part("U9", "ACME", "D0");
        var before = Proved(sketch);

        var step = Steps(sketch)[0];

        Assert.Equal("U9", step.Parts.Single());
        Assert.InRange(step.Joints, 20, 26);
        Assert.Equal(step.Joints, Proved(sketch.Role("U9", PartRole.Quiet)) - before);
    }

    [Fact]
    public void Rank_PartThatTheTestCouldSelectThroughUnknownLogic_IsNotOfferedAsQuiet()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A15", "B:D0")
            .Part("U2", "ACME", "A15:Input:A0", "Y0:Output:~{Y0}")
            .Part("U3", "ROM", "Y0:Input:~{CE}", "D0:ThreeState");

        Assert.Equal("U3", Assert.Single(sketch.Plan().Suggestions).Names.Single());
        Assert.Empty(Steps(sketch));
    }

    [Fact]
    public void Rank_PartThatTheSettingsSpellInLowerCase_IsPlannedAgainWithoutAnError()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A")
            .Device("U2", "B:A")
            .Part("U8", "ACME", "A")
            .Part("U9", "ACME", "A");

        var step = Assert.Single(Steps(sketch.Role("u8", PartRole.Quiet)));

        Assert.Equal(2, step.Joints);
    }

    [Fact]
    public void Rank_UnknownChipWithEverySignalInReach_PromisesNoLessThanItsModelGains()
    {
        var unknown = WithMemoryBus().Part("U2", "ACME", [.. MemoryPins.Split(' '), "+3V3", "GND"]);

        var step = Steps(unknown)[0];

        Assert.Equal(("model", 26, true), (step.Kind, step.Joints, step.IsEstimate));
        Assert.InRange(Proved(WithMemoryBus().Model("U2", PartKind.Sram, MemoryPins)), 20, step.Joints);
    }

    [Fact]
    public void Rank_UnknownChipWithASignalOutOfReach_PromisesNetsAndNoJoints()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A")
            .Part("U2", "ACME", "A", "USB", "+3V3", "GND")
            .Part("J2", "", "USB", "GND");

        var step = Steps(sketch).Single(step => step.Kind == "model");

        Assert.Equal((0, 1), (step.Joints, step.Nets));
    }

    [Fact]
    public void Rank_UnknownChipWhosePinNamesAreNotAMemorys_PromisesNoJoints()
    {
        var sketch = new Sketch().Device("U1", "B:A").Part("U2", "ACME", "A:Bidirectional:NXT", "+3V3", "GND");

        Assert.Equal(0, Steps(sketch).Single(step => step.Kind == "model").Joints);
    }

    [Fact]
    public void Rank_PinsThatEndAtAConnector_PromisesWhatThePlugGainsAndAsksForNoTestPoint()
    {
        var sketch = PlugSketches.TwoPins();

        var step = Assert.Single(Steps(sketch));

        Assert.Equal(("plug", "Fit a loopback plug of 1 wire to J2."), (step.Kind, step.Action));
        Assert.Equal(step.Joints, Proved(sketch.Wired("J2.1 J2.4")));
    }

    [Fact]
    public void Rank_PinsThatEndAtInputs_PromisesWhatJoinedTestPointsGain()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:", "B:B")
            .Part("U8", "ACME", "A:Input")
            .Part("U9", "ACME", "B:Input");

        var step = Assert.Single(Steps(sketch));

        Assert.Equal(("test-point", 2), (step.Kind, step.Joints));
        Assert.EndsWith("A with B.", step.Detail);
        Assert.Equal(step.Joints, Proved(sketch.Part("TP1", "", "A").Part("TP2", "", "B").Wired("TP1.1 TP2.1")));
    }

    [Fact]
    public void Rank_ChainWithAnUnwiredPin_PromisesWhatTheWholeChainProves()
    {
        static Sketch Pair() => new Sketch().Device("U1", "B:A", "B:B").Device("U2", "B:A", "B:B");

        var step = Assert.Single(Steps(Pair().Rewire("U1", 1, null)));

        Assert.Equal("Bring U1 and U2 into a usable scan chain.", step.Action);
        Assert.Equal((Proved(Pair()), true), (step.Joints, step.IsEstimate));
    }

    [Fact]
    public void Rank_BankThatNothingFeeds_PromisesWhatNamingItsRailGains()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A")
            .Device("U2", "B:A")
            .RenamePorts(("VCC(1)", "VCCO_1"), ("VCC(2)", "VCCO_2"))
            .Rewire("U1", 6, "+1V8")
            .Part("J3", "", "+1V8", "GND")
            .Model("U3", PartKind.Regulator, "VIN=+5V GND=GND VOUT=+3V3");

        var step = Assert.Single(Steps(sketch));

        Assert.Equal(
            ("If +1V8 is on throughout the test, list it in scan.poweredRails.", 2),
            (step.Action, step.Joints)
        );
        Assert.Equal(step.Joints, Proved(sketch.With(settings => settings with { PoweredRails = ["+1V8"] })));
    }

    [Fact]
    public void Rank_SeveralSteps_PutsTheMostJointsFirst()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:", "B:B", "B:C", "B:D")
            .Device("U2", "B:C")
            .Header("A", "B")
            .Part("U8", "ACME", "C")
            .Part("U9", "ACME", "D");

        Assert.Equal(["J2 4", "U8 2", "U9 0"], Steps(sketch).Select(step => $"{step.Parts[0]} {step.Joints}"));
    }

    private static Sketch WithMemoryBus() =>
        new Sketch().Device("U1", [.. MemoryPins.Split(' ').Select(net => $"B:{net}")]);

    private static List<NextStep> Steps(Sketch sketch) =>
        NextStepPlanner.Rank(sketch.Prepare(), sketch.Plan(), sketch.Library, TestContext.Current.CancellationToken);

    private static int Proved(Sketch sketch) => sketch.Plan().Joints.Count(joint => joint.IsProved);
}
