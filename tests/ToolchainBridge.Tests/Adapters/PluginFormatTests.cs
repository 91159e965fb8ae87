using System.IO.Abstractions;
using System.Text.Json;
using ToolchainBridge.Adapters;
using ToolchainBridge.Service;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Adapters;

public sealed class PluginFormatTests : IDisposable
{
    private const string PinList = "PIN LIST\nR1 1 A\nR1 2 B\nU1 7 A\n";

    private static readonly string Example = Path.Combine(
        PluginFolderTests.OutputOf("plugins/ToolchainBridge.Example"),
        "ToolchainBridge.Example.dll"
    );

    private readonly ScratchFolder _folder = new();

    public PluginFormatTests()
    {
        Directory.CreateDirectory(_folder["plugins"]);
        Directory.CreateDirectory(_folder["amp"]);
        File.Copy(Example, _folder["plugins/example.dll"]);
        File.WriteAllText(_folder["amp/pins.txt"], PinList);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("amp")]
    [InlineData("amp/pins.txt")]
    public async Task Inspect_WithThePlugin_ReadsItsFormat(string path)
    {
        var outcome = await Tbridge.RunAsync("inspect", _folder[path], "--json", "--plugins", _folder["plugins"]);

        var json = JsonDocument.Parse(outcome.Out).RootElement;
        Assert.Equal(
            ("pin-list", 2, 3),
            (
                json.GetProperty("format").GetString(),
                json.GetProperty("nets").GetInt32(),
                json.GetProperty("pins").GetInt32()
            )
        );
    }

    [Fact]
    public async Task Run_FormatOfAPlugin_IsReadOnlyWithThatPlugin()
    {
        string[] run = ["run", _folder["amp"], "--out", _folder["out"]];

        Assert.Equal(1, (await Tbridge.RunAsync(run)).ExitCode);
        var outcome = await Tbridge.RunAsync([.. run, "--plugins", _folder["plugins"]]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("2 parts, 2 nets", outcome.Out);
    }

    [Fact]
    public async Task Parts_BadLine_GivesThePluginsOwnError()
    {
        File.AppendAllText(_folder["amp/pins.txt"], "U1\n");

        var outcome = await Tbridge.RunAsync("parts", _folder["amp"], "--plugins", _folder["plugins"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("pins.txt:5", outcome.Error);
    }

    [Fact]
    public void Load_TwoPluginsWithOneFormat_SkipsTheSecond()
    {
        File.Copy(Example, _folder["plugins/twin.dll"]);

        var catalog = AdapterCatalog.Load(new FileSystem(), _folder["plugins"]);

        Assert.Equal(["pin-list"], catalog.Formats.Select(format => format.Name));
        Assert.Contains(catalog.Findings, finding => finding.Message.Contains("belongs to another format"));
    }

    [Fact]
    public void Load_ServiceConfigWithThePlugin_ReadsItsFormatUnderAnotherBuild()
    {
        const string Watch =
            """ "watch": [{ "folder": "exports", "deliver": [{ "adapter": "svf", "folder": "tester" }] }] """;
        File.WriteAllText(_folder["plain.json"], $"{{ {Watch} }}");
        File.WriteAllText(_folder["plugged.json"], $"{{ \"pluginsFolder\": \"plugins\", {Watch} }}");

        var plain = ConfigLoader.Load(new FileSystem(), _folder["plain.json"]);
        var plugged = ConfigLoader.Load(new FileSystem(), _folder["plugged.json"]);

        Assert.Equal("pin-list", Assert.Single(plugged.Reading.PluginFormats).Name);
        Assert.NotEqual(plain.Build, plugged.Build);
    }
}
