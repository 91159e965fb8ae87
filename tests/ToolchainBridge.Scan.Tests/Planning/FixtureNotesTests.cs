using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Tests.Planning;

public sealed class FixtureNotesTests
{
    [Theory]
    [InlineData("INIT_SETUP")]
    [InlineData("INIT_RUN")]
    public void For_PartThatNeedsInit_WarnsAndTellsTheFixture(string instruction)
    {
        var sketch = new Sketch().Device("U1", "B:A").Part("J2", "", "A");
        Assert.Empty(sketch.Plan().Chains[0].FixtureNotes);
        sketch.Files[0] = sketch.Files[0] with
        {
            Opcodes = sketch.Files[0].Opcodes.Append(new(instruction, ["1000"])).ToDictionary(),
        };

        var plan = sketch.Plan();

        Assert.Equal(
            (Severity.Warning, "U1"),
            (plan.Finding("scan.needs-init").Severity, plan.Finding("scan.needs-init").Part)
        );
        Assert.StartsWith($"Initialise U1 through {instruction}", Assert.Single(plan.Chains[0].FixtureNotes));
    }
}
