namespace ToolchainBridge.Tests.Commands;

public sealed class PatternsCommandTests
{
    [Fact]
    public async Task Patterns_TheExampleInTheDocs_PrintsWhatItShows()
    {
        var outcome = await Tbridge.RunAsync("patterns", "--nets", "4", "--ssol", "2");

        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "codes.md"));
        Assert.Equal(4, outcome.Out.Count('\n'));
        Assert.Contains(
            $"$ tbridge patterns --nets 4 --ssol 2\n{outcome.Out}{outcome.Error.ReplaceLineEndings("\n")}```",
            page
        );
    }

    [Fact]
    public async Task Patterns_ShareOfTheNets_IsThatCount() =>
        Assert.Equal(
            await Tbridge.RunAsync("patterns", "--nets", "50", "--ssol", "5"),
            await Tbridge.RunAsync("patterns", "--nets", "50", "--ssol", "10%")
        );

    [Theory]
    [InlineData("--method lama", false)]
    [InlineData("--method lama --coverage opens", false)]
    [InlineData("--method lama --coverage diagnosis", true)]
    public async Task Patterns_MethodOfItsOwnCoverage_WarnsOnlyWhenAskedForMore(string arguments, bool warns)
    {
        var outcome = await Tbridge.RunAsync(["patterns", "--nets", "4", "--ssol", "2", .. arguments.Split(' ')]);

        Assert.Equal((0, warns), (outcome.ExitCode, outcome.Error.Contains("patterns.less-coverage")));
        Assert.Contains("4 patterns for opens", outcome.Error);
    }

    [Theory]
    [InlineData("--nets 0 --ssol 1")]
    [InlineData("--nets many --ssol 1")]
    [InlineData("--nets 2000000 --ssol 1")]
    [InlineData("--nets 4 --ssol 0")]
    [InlineData("--nets 4 --ssol")]
    [InlineData("--nets 4")]
    [InlineData("--nets 4 --ssol 2 --method best")]
    public async Task Patterns_BadArgument_IsBadUsage(string arguments)
    {
        var outcome = await Tbridge.RunAsync(["patterns", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
    }
}
