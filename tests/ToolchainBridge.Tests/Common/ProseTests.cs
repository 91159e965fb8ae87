using ToolchainBridge.Common;

namespace ToolchainBridge.Tests.Common;

public sealed class ProseTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("A A", "A")]
    [InlineData("A B", "A and B")]
    [InlineData("A B C", "A, B and C")]
    [InlineData("A B C D", "A, B and 2 more")]
    public void List_OfAtMostTwo_NamesAThirdAndCountsAnyMore(string items, string expected) =>
        Assert.Equal(expected, Prose.List(items.Split(' '), most: 2));

    [Fact]
    public void List_WithSemicolons_AddsNoAnd() =>
        Assert.Equal("A and B; C", Prose.List(["A and B", "C"], separator: "; "));

    [Fact]
    public void FullList_OfMany_NamesAll() =>
        Assert.Equal("A, B, C, D, E, F, G and H", Prose.FullList("A B C D E F G H".Split(' ')));

    [Theory]
    [InlineData(0, "0 nets")]
    [InlineData(1, "1 net")]
    [InlineData(1024, "1,024 nets")]
    public void Count_AgreesWithItsNoun(int count, string expected) =>
        Assert.Equal(expected, Prose.Count(count, "net"));
}
