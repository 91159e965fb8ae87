namespace ToolchainBridge.Tests.Commands;

public sealed class CliTests
{
    [Fact]
    public async Task Run_UnknownCommand_IsBadUsageOnStandardError()
    {
        var outcome = await Tbridge.RunAsync("frobnicate");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches(@"^error: .*frobnicate.*\s+See tbridge --help\.\s+$", outcome.Error);
        Assert.Empty(outcome.Out);
    }
}
