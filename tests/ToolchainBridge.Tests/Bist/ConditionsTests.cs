using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class ConditionsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Plan_AnFpgasCompliancePin_IsHeldHighButNeverLow(bool isHigh)
    {
        var sketch = NeedsLevel(
            Pair("C:MODE I:CLK", "I:CLK").Oscillator("Y1", "10MHz", "CLK"),
            device: 0,
            "IO2",
            isHigh
        );

        Assert.Equal(isHigh, sketch.Bist().Conditions.Contains(ScanNote(sketch, "U1.11")));
    }

    [Theory]
    [InlineData("PROG", false)]
    [InlineData("OTHER", true)]
    public void Plan_AnotherDevicesCompliancePin_IsHeldLowUnlessTheFpgaSharesItsNet(string net, bool isHeld)
    {
        var sketch = Pair("C:PROG I:CLK", "I:CLK")
            .Device("U3", "B:X", "B:Y", $"C:{net}")
            .Oscillator("Y1", "10MHz", "CLK");
        NeedsLevel(sketch, device: 0, "IO2", isHigh: false);
        NeedsLevel(sketch, device: 2, "IO2", isHigh: false);

        Assert.Equal(isHeld, sketch.Bist().Conditions.Contains(ScanNote(sketch, "U3.11")));
    }

    [Fact]
    public void Plan_APlug_IsAskedForOnceAndWithItsWires()
    {
        var sketch = Pair("B:OUT B:IN I:CLK", "I:CLK")
            .Part("J2", "", "OUT", "IN")
            .Oscillator("Y1", "10MHz", "CLK")
            .With(settings =>
                settings with
                {
                    Wires =
                    [
                        ["J2.1", "J2.2"],
                    ],
                }
            );

        var conditions = sketch.Bist().Conditions;

        Assert.DoesNotContain(ScanNote(sketch, "J2"), conditions);
        Assert.Single(conditions, condition => condition.Contains("J2.1 to J2.2", StringComparison.Ordinal));
    }

    private static Sketch NeedsLevel(Sketch sketch, int device, string port, bool isHigh)
    {
        sketch.Files[device] = sketch.Files[device] with
        {
            CompliancePatterns = [new Dictionary<string, bool> { [port] = isHigh }],
        };
        return sketch;
    }

    private static string ScanNote(Sketch sketch, string subject) =>
        sketch.Plan().Chains.Single().FixtureNotes.Single(note => note.Contains(subject, StringComparison.Ordinal));
}
