using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Tests.Text;

public sealed class FormatNamesTests
{
    [Fact]
    public void Fit_Clash_LeavesTheNameThatFitsAlone()
    {
        var fitted = FormatNames.Fit(["a;b", "a_b", "a,b"], c => c is not (';' or ','), longest: 10);

        Assert.Equal(["a_b~3", "a_b", "a_b~2"], [fitted["a;b"], fitted["a_b"], fitted["a,b"]]);
    }

    [Fact]
    public void Fit_AnyNames_StayDistinctShortAndAllowed()
    {
        const string Alphabet = "aA _~2;\n";
        var random = new SeededRandom(1);
        string Name() =>
            string.Concat(Enumerable.Range(0, random.Next(9)).Select(_ => Alphabet[random.Next(Alphabet.Length)]));
        for (var trial = 0; trial < 100; trial++)
        {
            var names = Enumerable.Range(0, random.Next(61)).Select(_ => Name()).ToArray();

            var fitted = FormatNames.Fit(names, IsAllowed, longest: 5).Values;

            Assert.Equal(names.Distinct().Count(), fitted.Distinct().Count());
            Assert.All(fitted, name =>
                Assert.True(name.Length is >= 1 and <= 5 && name.All(IsAllowed) && name == name.Trim(), name)
            );
        }
    }

    private static bool IsAllowed(char c) => c is not (';' or '\n');
}
