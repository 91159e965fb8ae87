using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Tests.Parts.Recognition;

/// <summary>The <c>scan.models</c> setting.</summary>
public sealed class DeclaredModelTests
{
    [Theory]
    [InlineData("ZQ9000")]
    [InlineData("74HC245")]
    public void Of_ModelNamed_BeatsWhatTheValueSays(string value)
    {
        var part = Chip(value).Declare("u7", "74X244").Parts()["U7"];

        Assert.Equal(
            ("74x244", Basis.Settings, "the settings, in the package DIP-20"),
            (part.Model, part.Basis, part.Evidence)
        );
    }

    [Fact]
    public void Of_ModelTurnedOff_LeavesAnUnknownChip()
    {
        var parts = Chip("74HC245")
            .Part("Q1", "", "N1", "N2", "N3")
            .Declare("U7", "none")
            .Declare("Q1", "None")
            .Parts();

        Assert.All([parts["U7"], parts["Q1"]], part =>
            Assert.Equal((PartKind.Chip, true, 0), (part.Kind, part.IsUnknown, part.Roles.Count))
        );
    }

    [Fact]
    public void Of_PatternsAndNames_TheMostExactWins()
    {
        var sketch = Chip("").Package("U8", "", 20, 10, 20).Package("U18", "74HC245", 20, 10, 20);

        var parts = sketch.Declare("U*", "none").Declare("U?", "74x244").Declare("U8", "74x245").Parts();

        Assert.Equal(("74x244", "74x245", null), (parts["U7"].Model, parts["U8"].Model, parts["U18"].Model));
    }

    [Fact]
    public void Of_PackageNamed_IsTakenWhereverTheSuppliesLand()
    {
        var sketch = new Sketch().Package("U7", "", 20).Declare("U7", "74x245");

        Assert.Equal("To use the model anyway, name its package too: \"74x245/DIP-20\".", Refusal(sketch).Remedy);
        Assert.Equal("nOE", sketch.Declare("U7", "74x245/dip-20").Parts()["U7"].RolesOf(19));
    }

    [Theory]
    [InlineData("U7", "x245", "there is no model \"x245\"", "Did you mean \"74x245\"?")]
    [InlineData("U7", "74x00", "does not fit U7: no package has its pins", "Name another model")]
    [InlineData("U7", "74x245/QFN-99", "it has no package QFN-99", "74x245/DIP-20")]
    [InlineData("U99", "74x245", "the board has no part \"U99\"", "Correct or remove it")]
    public void Of_BadEntry_IsRefusedAtItsKey(string key, string model, string cause, string remedy)
    {
        var finding = Refusal(Chip("").Declare(key, model));

        Assert.Equal(("scan.bad-setting", $"scan.models.{key}"), (finding.Code, finding.Setting));
        Assert.Contains(cause, finding.Message);
        Assert.Contains(remedy, finding.Remedy);
    }

    private static Sketch Chip(string value) => new Sketch().Package("U7", value, 20, 10, 20);

    private static Finding Refusal(Sketch sketch) =>
        Assert.Single(Assert.Throws<InputException>(sketch.Parts).Findings);
}
