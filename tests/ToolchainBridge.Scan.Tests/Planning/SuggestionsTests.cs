namespace ToolchainBridge.Scan.Tests.Planning;

public sealed class SuggestionsTests
{
    [Theory]
    [InlineData("X1", "")]
    [InlineData("X1", "8MHz")]
    [InlineData("Y1", "")]
    [InlineData("Q1", "32.768kHz")]
    public void Find_ACrystalAndAnUnknownChip_SuggestsQuietForTheChipAlone(string reference, string value)
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B", "B:C")
            .Part(reference, value, "A", "B")
            .Part("U9", "", "C", "+3V3", "GND");

        Assert.Equal(["U9"], sketch.Plan().Suggestions.SelectMany(suggestion => suggestion.Names));
    }
}
