using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Activity;

namespace ToolchainBridge.Formats.Tests.Activity;

public sealed class ActivityReaderTests
{
    [Fact]
    public void Read_AProfileEditedByHand_KeepsUnknownPairsUnknown()
    {
        var (profile, cycles, findings) = Read(
            """
            // From the datasheet.
            { "version": 1, "lines": ["A", "Ω"], "switching": [0.5, 1e-1,], "together": [[1, null], [0.05, 1]], }
            """,
            Encoding.Unicode
        );

        Assert.Equal(["A", "Ω"], profile.Lines);
        Assert.Equal([0.5, 0.1], profile.Switching);
        Assert.Equal((null, 0.05, null), (profile.Together[0][1], profile.Together[1][0], cycles));
        Assert.Empty(findings);
    }

    [Fact]
    public void Read_NoPairs_LeavesThemAllUnknown() =>
        Assert.Null(Read("""{ "lines": ["A", "B"], "switching": [0.5, 0.1] }""").Profile.Together[1][0]);

    [Fact]
    public void Read_APairBusierThanItsLines_Warns() =>
        Assert.Equal(
            "activity.impossible",
            Read("""{ "lines": ["A", "B"], "switching": [0.5, 0.1], "together": [[1, 0.4], [0.4, 1]] }""")
                .Findings.Single()
                .Code
        );

    [Theory]
    [InlineData("", "p.json: The file is empty.")]
    [InlineData("[]", "p.json:1:1: The file is neither")]
    [InlineData("{'lines': ['A'],\n'switching': [50]}", "p.json:2:15: A probability from 0 to 1")]
    [InlineData("{'lines': ['A'],\n'switching': [0, 0]}", "p.json:2:1: switching needs 1 entries")]
    [InlineData("{'lines': ['A'], 'switching': [0], 'together': [\n[]]}", "p.json:2:1: This row")]
    [InlineData("{'lines': ['A', 'A']}", "p.json:1:17: Line 'A' is listed twice")]
    [InlineData("{'lines': [], 'switching': []}", "p.json: The profile has no \"lines\" list.")]
    [InlineData("{'togther': 1}", "p.json:1:2: 'togther' is not a key")]
    [InlineData("{'version': 2}", "p.json:1:2: The profile's version is not 1.")]
    [InlineData("{'lines': ['A'],\n'switching': [0", "p.json:2: This is not valid JSON.")]
    public void Read_ABadProfile_NamesThePlaceAndCause(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text.Replace('\'', '"'))).Message);

    private static ActivityFile Read(string text, Encoding? encoding = null) =>
        ActivityReader.Read(
            "p.json",
            new MemoryStream((encoding ?? Encoding.UTF8).GetBytes(text)),
            new ActivityOptions(null, [], "", "")
        );
}
