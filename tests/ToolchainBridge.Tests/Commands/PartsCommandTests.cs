using System.IO.Abstractions;
using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Tests.Pipeline;

namespace ToolchainBridge.Tests.Commands;

public sealed class PartsCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public PartsCommandTests() => UnnamedMemory.SaveTo(new FileSystem(), _scratch["amp"]);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Parts_ByDefault_RanksTheUnknownFirstAndCountsThePlain()
    {
        var (brief, all) = (await Parts(), await Parts("--all"));

        Assert.Equal(0, brief.ExitCode);
        Assert.Matches(@"\AUnknown parts.*\nPART.*\nU4 +ZQ9000 +8 +no model fits", brief.Out);
        Assert.Matches(@"(?m)^U1 +TB48C +scan-device +its BSDL file", brief.Out);
        Assert.Contains("resistor 11", brief.Out);
        Assert.DoesNotMatch("(?m)^R1 ", brief.Out);
        Assert.Matches("(?m)^R1 .* resistor ", all.Out);
    }

    [Fact]
    public async Task Parts_AReference_ShowsEachPinsRole()
    {
        Save("amp/memory.parts.json", UnnamedMemory.Model("mine"));

        var (text, json) = (await Parts("u4"), JsonNode.Parse((await Parts("u4", "--json")).Out));

        Assert.StartsWith("U4 ZQ9000: sram (model mine), recognised by its number ZQ9000", text.Out);
        Assert.Matches(@"(?m)^20 +nCE +~\{RAM_CS}", text.Out);
        Assert.Equal("nOE", (string)Assert.Single(json["parts"].AsArray())["pins"][21]["role"]);
        Assert.Contains("no part \"U99\"", (await Parts("U99")).Error);
    }

    [Fact]
    public async Task Parts_ModelsInSeveralPlaces_TheDesignsBeatLibrariesWhichBeatTheSites()
    {
        Save("site/memory.json", UnnamedMemory.Model("site"));
        Assert.Equal("site", await ModelOfU4());

        Save("first/memory.json", UnnamedMemory.Model("first"));
        Save("second/memory.json", UnnamedMemory.Model("second"));
        Save("amp/tbridge.json", """{ "inputs": { "partLibraries": ["../first", "../second"] } }""");
        Assert.Equal("first", await ModelOfU4());

        Directory.CreateDirectory(_scratch["amp/models"]);
        File.WriteAllText(_scratch["amp/models/Memory.PARTS.json"], UnnamedMemory.Model("own"), Encoding.Unicode);
        Assert.Equal("own", await ModelOfU4());
    }

    [Fact]
    public async Task Parts_OneExport_TakesTheModelsBesideIt()
    {
        Save("amp/memory.parts.json", UnnamedMemory.Model("mine"));

        Assert.Contains("(model mine)", (await Tbridge.RunAsync("parts", _scratch["amp/trio.net"], "U4")).Out);
    }

    [Theory]
    [InlineData("\"kind\": \"sram\",", "", ":4:", "kind\" is missing")]
    [InlineData("\"numbers\"", "\"numbres\"", ":7:", "numbers")]
    [InlineData("[\"ZQ9000\"]", "[\"ZQ(\"]", ":7:", "regular expression")]
    [InlineData("\"nOE\"", "\"nOX\"", ":10:", "is not a role")]
    [InlineData("// Pin 20 selects it.", "\"version\": 2,", ":2:", "Upgrade")]
    [InlineData("\"sram\",", "\"sram\"", ":7:", "not valid JSON")]
    public async Task Parts_ABadModel_IsAnErrorWithFileLineAndCause(
        string right,
        string wrong,
        string line,
        string cause
    )
    {
        Save("amp/memory.parts.json", UnnamedMemory.Model("mine").Replace(right, wrong));

        var outcome = await Parts();

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains("memory.parts.json" + line, outcome.Error);
        Assert.Contains(cause, outcome.Error);
    }

    [Theory]
    [InlineData("amp/memory.parts.json.txt", "{}", "memory.parts.json.txt")]
    [InlineData("amp/tbridge.json", """{ "inputs": { "partLibraries": ["gone"] } }""", "tbridge.json:1:")]
    public async Task Parts_ModelsThatAreNotRead_AreAnError(string file, string text, string named)
    {
        Save(file, text);

        var outcome = await Parts();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(named, outcome.Error);
    }

    [Fact]
    public async Task Parts_ModelFileIsADeadLinkOrTheSitesFolderIsMissing_IsAnError()
    {
        Assert.Contains("no such folder", (await Parts("--parts", _scratch["gone"])).Error);

        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        File.CreateSymbolicLink(_scratch["amp/memory.parts.json"], _scratch["gone.json"]);
        Assert.Equal(1, (await Parts()).ExitCode);
    }

    [Fact]
    public async Task Init_UnknownParts_AreRankedUnderModels() =>
        Assert.Matches(
            "\"models\": \\{\n +// \"U4\": \"none\", // ZQ9000 blocks 8 nets",
            (await Tbridge.RunAsync("init", _scratch["amp"], "--print")).Out
        );

    private async Task<string> ModelOfU4()
    {
        var outcome = await Parts("U4", "--json", "--parts", _scratch["site"]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return (string)JsonNode.Parse(outcome.Out)["parts"][0]["model"];
    }

    private Task<Tbridge.Outcome> Parts(params string[] arguments) =>
        Tbridge.RunAsync(["parts", _scratch["amp"], .. arguments]);

    private void Save(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch[path]));
        File.WriteAllText(_scratch[path], text);
    }
}
