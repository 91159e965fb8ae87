using CsCheck;
using ToolchainBridge.Adapters.Text;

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
    public void Fit_AnyNames_StayDistinctShortAndAllowed() =>
        Gen.String[Gen.Char["aA _~2;\n"], 0, 8]
            .Array[0, 60]
            .Sample(
                names =>
                {
                    var fitted = FormatNames.Fit(names, IsAllowed, longest: 5).Values;

                    Assert.Equal(names.Distinct().Count(), fitted.Distinct().Count());
                    Assert.All(fitted, name =>
                        Assert.True(name.Length is >= 1 and <= 5 && name.All(IsAllowed) && name == name.Trim(), name)
                    );
                },
                seed: "0000000000001",
                threads: 1
            );

    private static bool IsAllowed(char c) => c is not (';' or '\n');
}
