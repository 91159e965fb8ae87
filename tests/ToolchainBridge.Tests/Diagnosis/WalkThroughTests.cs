using System.Text.RegularExpressions;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Diagnosis;

public sealed class WalkThroughTests
{
    private const string Port = "44853";

    /// <summary>
    /// Runs the page's own commands, with a scratch folder for <c>out</c> and a free port for the one that it names.
    /// </summary>
    [Fact]
    public async Task DiagnosisPage_ItsCommands_PrintWhatItShows()
    {
        var openOcd = OutsideProgram.Require("openocd");
        using var scratch = new ScratchFolder();
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "diagnosis.md"));
        var commands = Blocks("sh")
            .SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Select(line => line.Split(' ').Select(Locate).ToArray())
            .ToList();
        Assert.Equal(
            ["tbridge run", "tbridge simulate", "openocd -f", "tbridge diagnose"],
            commands.Select(words => $"{words[0]} {words[1]}")
        );

        Assert.Equal(0, (await Tbridge.RunAsync(commands[0][1..])).ExitCode);
        await using var board = await Simulator.StartAsync([
            .. commands[1][2..].Where(word => word is not ("--listen" or Port)),
        ]);
        var adapter = File.ReadAllText(commands[2][2]);
        Assert.Contains($"port {Port}", adapter);
        Assert.Contains(Port, commands[1]);
        File.WriteAllText(commands[2][2] = scratch["adapter.cfg"], adapter.Replace(Port, $"{board.Port}"));
        Assert.Equal(1, openOcd.Run(scratch.Path, commands[2][1..]).ExitCode);
        var outcome = await Tbridge.RunAsync(commands[3][1..]);

        Assert.Equal((1, Blocks("text").Single()), (outcome.ExitCode, outcome.Out));

        IEnumerable<string> Blocks(string language) =>
            Regex
                .Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(block => block.Groups[1].Value);

        string Locate(string word) =>
            word.Split('/')[0] switch
            {
                "samples" => Path.Combine(Repository.Root, word).Replace('\\', '/'),
                "out" => scratch[word].Replace('\\', '/'),
                _ => word,
            };
    }
}
