using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Tests.Parts.Library;

public sealed class PatternTests
{
    [Theory]
    [InlineData("W25Q32", "W25Q32")]
    [InlineData("(MT)?41[JK]256M16", "256M16")]
    [InlineData("ABCD?E", "ABC")]
    [InlineData("ABC{0,2}D*", "AB")]
    [InlineData(@"A\x41BCD", "A")]
    [InlineData("((AAA|B)C)?XY", "XY")]
    [InlineData("ABC|ABD", "")]
    [InlineData("(?x)A B #CDE", "")]
    [InlineData("AB(?#note)?", "")]
    public void RequiredText_IsTheLongestRunThatEveryMatchHolds(string source, string required) =>
        Assert.Equal(required, Pattern.RequiredText(source));

    [Fact]
    public void Match_TextWithoutTheRequiredRun_BuildsNoExpression()
    {
        var pattern = new Pattern("W25Q[0-9]+", () => throw new InvalidOperationException());

        Assert.False(pattern.Match("74HC245").Success);
        Assert.Throws<InvalidOperationException>(() => pattern.Match("w25q32"));
    }

    [Fact]
    public void Match_RandomExpressions_AgreesWithTheExpressionAlone()
    {
        string[] atoms =
        [
            "a",
            "B",
            "1",
            "aB",
            "[a1]",
            "[^a]",
            "[]a]",
            @"\d",
            @"\x61",
            @"\(",
            ".",
            "(a|B)",
            "(?:a(B1)?)",
            "([)a])",
        ];
        string[] counts = ["", "", "", "?", "*", "+", "{0,2}", "{2}", "*?", "|"];
        var random = new Random(1);
        var matches = 0;
        for (var trial = 0; trial < 1000; trial++)
        {
            var source = string.Concat(
                random.GetItems(atoms, random.Next(1, 5)).Select(atom => atom + counts[random.Next(counts.Length)])
            );
            var regex = new Regex(source, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
            var pattern = new Pattern(source, () => regex);
            foreach (var text in Enumerable.Range(0, 20).Select(length => random.GetString("Ab1(", length % 7)))
            {
                Assert.True(regex.IsMatch(text) == pattern.Match(text).Success, $"{source} on {text}");
                matches += regex.IsMatch(text) ? 1 : 0;
            }
        }

        Assert.InRange(matches, 2000, 18_000);
    }
}
