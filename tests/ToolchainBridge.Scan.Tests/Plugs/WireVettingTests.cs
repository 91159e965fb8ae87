using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using static ToolchainBridge.Scan.Tests.Plugs.PlugSketches;

namespace ToolchainBridge.Scan.Tests.Plugs;

public sealed class WireVettingTests
{
    private const string Wire = "J2.1 J2.4";

    [Theory]
    [InlineData("+3V3", "it is a supply")]
    [InlineData("TMS", "TAP pin TMS")]
    [InlineData("CPU_RESET", "looks like a reset")]
    public void Prepare_WireWhosePinMovedToAnUnsafeNet_IsAnErrorThatNamesIt(string net, string cause)
    {
        var error = Refusal(TwoPins().Part("U9", "ACME", $"{net}:Input").Rewire("J2", 4, net).Wired("J2.2 J2.3", Wire));

        Assert.Equal("scan.wires[1]", error.Setting);
        Assert.StartsWith($"The wire from J2.1 to J2.4 is unsafe: J2.4 is on {net}, and ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Prepare_WireToWhatMustNotMeetADriver_IsAnError()
    {
        Assert.Contains("R1 ties it to GND", Cause(TwoPins().Part("R1", "0", "B", "GND")));
        Assert.Contains("crystal Y1", Cause(TwoPins().Part("Y1", "8MHz", "B", "X2")));
        Assert.Contains("U9.1 drives it", Cause(TwoPins().Part("U9", "ACME", "B:Output")));
        Assert.Contains("hold it high", Cause(TwoPins().Rule("B", NetRule.High).Rule("A", NetRule.Drive)));
        Assert.Contains("compliance pin", Cause(TwoPins('B', 'C')));
        Assert.Contains("cannot be disabled", Cause(TwoPins('F', 'F')));
        Assert.Contains(
            "U1.9 at 3.3 V to U1.11 at 1.8 V",
            Cause(TwoPins().Banks("+3V3", "+1V8").PinNames("IO_L1P_1", "IO_L2P_2"))
        );
        Assert.Contains("R1 pulls to +5V", Cause(TwoPins().Part("R1", "10k", "B", "+5V")));

        static string Cause(Sketch sketch) => Refusal(sketch.Wired(Wire)).Message;
    }

    [Fact]
    public void Prepare_WireToADeviceOutsideTheChain_IsAnError()
    {
        var sketch = new Sketch().Device("U1", "B:A").Device("U2", "B:B").Header("A", "B").Wired(Wire);

        Assert.Empty(Warnings(sketch));
        Assert.Contains(
            "U2.9 may drive it",
            Refusal(
                sketch.With(settings =>
                    settings with
                    {
                        Chains =
                        [
                            ["u1"],
                        ],
                    }
                )
            ).Message
        );
    }

    [Theory]
    [InlineData("J2.2 J2.5")]
    [InlineData("J2.2 J2.6")]
    [InlineData("J2.2 J2.3")]
    [InlineData("J2.1 J2.5")]
    public void Prepare_WireThatJoinsNothingNew_IsHarmless(string wire) =>
        Assert.Empty(Warnings(TwoPins().Rewire("J2", 6, "unconnected-(J2-Pad6)").Wired(wire)));

    [Theory]
    [InlineData("J2.5", "J2.4", "on no net")]
    [InlineData("J2.6", "J2.2", "it is a supply")]
    public void Prepare_WiresThatMeetAtASparePin_AreJudgedTogether(string spare, string end, string cause)
    {
        var sketch = TwoPins().Rewire("J2", 6, "unconnected-(J2-Pad6)").Wired($"J2.1 {spare}", $"{spare} {end}");

        var bad = Assert.Throws<InputException>(sketch.Prepare);

        Assert.Contains(cause, bad.Findings[^1].Message);
    }

    [Fact]
    public void Plan_WireInDoubt_IsAWarning()
    {
        Assert.Contains(
            "U1.9 (unknown)",
            TwoPins().Banks("+3V3", "+1V8").Wired(Wire).Plan().Finding("scan.wire-voltage").Message
        );
        Assert.Contains(
            "leave it",
            TwoPins().Rule("B", NetRule.Leave).Wired(Wire).Plan().Finding("scan.untested-wire").Message
        );
    }

    [Fact]
    public void Plan_Wires_TellTheFixtureToFitThePlug()
    {
        Assert.StartsWith("Leave J2 unplugged", Assert.Single(TwoPins().Plan().Chains[0].FixtureNotes));
        Assert.StartsWith(
            "Fit the plug on J2 (1 wire,",
            Assert.Single(TwoPins().Wired(Wire).Plan().Chains[0].FixtureNotes)
        );
    }

    private static IEnumerable<Finding> Warnings(Sketch sketch) =>
        sketch.Prepare().Findings.Where(found => found.Severity > Severity.Info);

    private static Finding Refusal(Sketch sketch)
    {
        var error = Assert.Single(Assert.Throws<InputException>(sketch.Prepare).Findings);
        Assert.Equal((Severity.Error, "scan.unsafe-wire"), (error.Severity, error.Code));
        return error;
    }
}
