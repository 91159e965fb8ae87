using System.Text.Json.Nodes;

namespace ToolchainBridge.Tests.Commands;

public sealed class BistCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Bist_ADump_WritesTheGeneratorAndAProfileThatGivesTheSameOne()
    {
        File.WriteAllText(_folder["bus.vcd"], CounterDump());

        var first = await Tbridge.RunAsync(
            "bist",
            "--activity",
            _folder["bus.vcd"],
            "--clock",
            "clk",
            "--signal",
            "d=D{bit}",
            "--out",
            _folder["a"],
            "--ssol",
            "1"
        );
        var second = await Tbridge.RunAsync(
            "bist",
            "--activity",
            _folder["a/generator.profile.json"],
            "--out",
            _folder["b"],
            "--json"
        );

        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.Matches(@"toggle \(chosen\).* 2 \(limit 1\).*\nP-TPG", first.Out);
        Assert.Contains("[bist.over-limit]", first.Error);
        Assert.Equal(File.ReadAllText(_folder["a/generator.v"]), File.ReadAllText(_folder["b/generator.v"]));
        Assert.Equal(
            """{"name":"D1","wanted":0.5,"achieved":0.5}""",
            JsonNode.Parse(second.Out)["lines"][1].ToJsonString()
        );
    }

    [Theory]
    [InlineData(1, "There is no such file", "--gates", "80")]
    [InlineData(2, "--gates takes a number from 16 to 1000", "--gates", "3")]
    [InlineData(2, "--ssol takes a count", "--ssol", "many")]
    public async Task Bist_BadArguments_WritesNothing(int exitCode, string message, string option, string value)
    {
        var outcome = await Tbridge.RunAsync(
            "bist",
            "--activity",
            _folder["none.json"],
            "--out",
            _folder["out"],
            option,
            value
        );

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    /// <summary>A counter of two bits, over 400 cycles.</summary>
    internal static string CounterDump() =>
        "$scope module tb $end $var reg 1 ! clk $end $var reg 2 # d [1:0] $end $upscope $end $enddefinitions $end\n"
        + string.Concat(
            Enumerable.Range(0, 401).Select(cycle => $"#{2 * cycle} 0! b{cycle % 4:b} #\n#{(2 * cycle) + 1} 1!\n")
        );
}
