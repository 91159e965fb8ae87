using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ToolchainBridge.Help;

namespace ToolchainBridge.Tests.Commands;

public sealed class ExplainCommandTests
{
    private static readonly FindingExplanation ChainBroken = FindingCatalog.Find("scan.chain-broken");

    [Theory]
    [InlineData("scan.chain-broken")]
    [InlineData("[scan.chain-broken]")]
    [InlineData(" [Scan.Chain-Broken].\r")]
    [InlineData("\"scan.chain-broken\",")]
    public async Task Explain_CodeAsPasted_PrintsItsCauseAndRemedyWithinEightyColumns(string code)
    {
        var outcome = await Tbridge.RunAsync("explain", code);

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(
            $"scan.chain-broken Cause: {ChainBroken.Cause} Remedy: {ChainBroken.Remedy} ",
            Regex.Replace(outcome.Out, @"\s+", " ")
        );
        Assert.All(outcome.Out.Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public async Task Explain_Json_GivesTheCodeCauseAndRemedy()
    {
        var json = JsonNode.Parse((await Tbridge.RunAsync("explain", "scan.chain-broken", "--json")).Out);

        Assert.Equal(ChainBroken, new((string)json["code"], (string)json["cause"], (string)json["remedy"]));
    }

    [Fact]
    public async Task Explain_NoCode_ListsEveryCode()
    {
        var text = await Tbridge.RunAsync("explain");
        var json = await Tbridge.RunAsync("explain", "--json");

        var codes = FindingCatalog.All.Select(row => row.Code).ToList();
        Assert.Equal((0, 0), (text.ExitCode, json.ExitCode));
        Assert.Equal(codes, text.Out.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(' ')[0]));
        Assert.Equal(codes, JsonNode.Parse(json.Out)["codes"].AsArray().Select(row => (string)row["code"]));
    }

    [Theory]
    [InlineData("scan.chian-broken", "Did you mean scan.chain-broken")]
    [InlineData("chain-broken", "Did you mean scan.chain-broken")]
    [InlineData("bist.chain-broken", "Did you mean scan.chain-broken")]
    [InlineData("scan.chain", "scan.chain-broken")]
    [InlineData("zzzz", "\"zzzz\". Run `tbridge explain`")]
    [InlineData("[]", "\"\". Run `tbridge explain`")]
    public async Task Explain_UnknownCode_FailsWithTheNearestCodes(string code, string advice)
    {
        var outcome = await Tbridge.RunAsync("explain", code);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(advice, outcome.Error);
    }

    [Fact]
    public async Task Explain_UnknownCodeWithJson_GivesTheFindingAsJson()
    {
        var outcome = await Tbridge.RunAsync("explain", "zzzz", "--json");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal("explain.unknown-code", (string)JsonNode.Parse(outcome.Out)["findings"][0]["code"]);
    }

    [Fact]
    public async Task Explain_MisspeltFlag_IsBadUsage() =>
        Assert.Equal(2, (await Tbridge.RunAsync("explain", "--jsno")).ExitCode);
}
