using System.Text;
using System.Text.Json;
using ToolchainBridge.Adapters;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Adapters;

/// <summary>Binds one entry of a config's <c>deliver</c> list, given as its JSON.</summary>
internal static class Choices
{
    public static DesignResults OneNet { get; } =
        new(
            "demo",
            new Board { Nets = [new Net("A<B", [new Pin("U1", "1", "A<B"), new Pin("U2", "7", "A<B")])] },
            new ScanPlan(),
            new ProbePlan(),
            new BistPlan(),
            []
        );

    public static Exporter Bind(this AdapterCatalog catalog, string json, string folder = "")
    {
        var source = JsonSource.Parse(new DesignFile("config.json", Encoding.UTF8.GetBytes(json)));
        var (adapter, profile) = (Key("adapter")?.GetString(), Key("profile")?.GetString());
        return catalog.Bind(
            new AdapterChoice(adapter, profile, Key("options")) { Folder = folder, Place = source.Top }
        );

        JsonElement? Key(string name) => source.Root.TryGetProperty(name, out var value) ? value : null;
    }

    public static string Refusal(this AdapterCatalog catalog, string json, string folder = "") =>
        Assert.Throws<InputException>(() => catalog.Bind(json, folder)).Message;

    public static Dictionary<string, string> Texts(this Exporter exporter, DesignResults results) =>
        exporter
            .Write(results, default)
            .ToDictionary(file => file.Name, file => Encoding.UTF8.GetString(file.Content.Span));
}
