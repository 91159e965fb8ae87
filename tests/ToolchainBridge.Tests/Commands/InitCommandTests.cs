using System.IO.Abstractions.TestingHelpers;
using System.Text.RegularExpressions;
using ToolchainBridge.Tests.Pipeline;

namespace ToolchainBridge.Tests.Commands;

public sealed partial class InitCommandTests
{
    private readonly MockFileSystem _files = new();
    private readonly string _design;
    private readonly string _settings;

    public InitCommandTests()
    {
        _design = _files.Path.GetFullPath("trio");
        _settings = Path.Combine(_design, "tbridge.json");
        UnnamedMemory.SaveTo(_files, _design);
    }

    [Fact]
    public async Task Init_NewDesign_WritesTheChainAndRankedSuggestionsAsComments()
    {
        var outcome = await Tbridge.RunAsync(_files, "init", _design);

        Assert.Equal(0, outcome.ExitCode);
        var text = _files.File.ReadAllText(_settings);
        Assert.Contains("// [\"U1\", \"U2\", \"U3\"],", text);
        Assert.Contains("U4 quiet: 8 more nets", text);
    }

    [Fact]
    public async Task Init_ItsFile_ChangesNothingUntilUncommentedAndThenGivesTheGain()
    {
        var before = await CodedAsync();
        await Tbridge.RunAsync(_files, "init", _design);
        var asWritten = await CodedAsync();
        _files.File.WriteAllText(_settings, SettingLine().Replace(_files.File.ReadAllText(_settings), "$1"));

        Assert.Equal(before, asWritten);
        Assert.Equal(before + 8, await CodedAsync());
    }

    [Fact]
    public async Task Init_SettingsExist_LeavesThemAndFails()
    {
        _files.File.WriteAllText(_settings, "{ /* mine */ }");

        var outcome = await Tbridge.RunAsync(_files, "init", _design);
        var printed = await Tbridge.RunAsync(_files, "init", _design, "--print");

        Assert.Equal((1, 0), (outcome.ExitCode, printed.ExitCode));
        Assert.Contains("--print", outcome.Error);
        Assert.Contains("U4 quiet", printed.Out);
        Assert.Equal("{ /* mine */ }", _files.File.ReadAllText(_settings));
    }

    private async Task<int> CodedAsync()
    {
        var outcome = await Tbridge.RunAsync(_files, "init", _design, "--print");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return int.Parse(
            NetsDriven().Match(outcome.Out).Groups[1].Value,
            System.Globalization.CultureInfo.InvariantCulture
        );
    }

    [GeneratedRegex(@"^ {6}// ([""\[])", RegexOptions.Multiline)]
    private static partial Regex SettingLine();

    [GeneratedRegex(@"(\d+) nets driven")]
    private static partial Regex NetsDriven();
}
