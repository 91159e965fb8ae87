using System.Text.RegularExpressions;
using static ToolchainBridge.Tests.SourceFolder;

namespace ToolchainBridge.Tests;

/// <summary>The host's folders depend on each other one way.</summary>
public sealed class HostLayersTests
{
    /// <summary>Each folder may use those before it.</summary>
    private static readonly string[] Layers =
    [
        "Storage",
        "Messages",
        "Settings",
        "Help",
        "Output",
        "Pipeline",
        "Adapters",
        "Status",
        "History",
        "Delivery",
        "Watching",
        "Monitoring",
        "Service",
        "Commands",
    ];

    private static readonly string Host = Path.Join(Repository.Root, "src", "ToolchainBridge");

    [Fact]
    public void EveryFolder_HasItsPlaceInTheOrder() =>
        Assert.Equal(Layers.Order(), Children(Host).Select(Path.GetFileName).Order());

    [Fact]
    public void NoFolder_UsesOneThatComesAfterIt()
    {
        var uses = (
            from user in Layers
            from file in Sources(Path.Join(Host, user))
            let code = Code(file)
            from used in Layers
            where used != user && Uses(code, used)
            select (File: Path.GetFileName(file), User: user, Used: used)
        ).ToList();

        Assert.Contains(uses, use => use is { User: "Service", Used: "Watching" });
        Assert.DoesNotContain(uses, use => Array.IndexOf(Layers, use.Used) > Array.IndexOf(Layers, use.User));
    }

    // Adapters shares its namespace with the adapter contract, so importing that is a use only together with one of the
    // folder's types.
    private static bool Uses(string code, string folder)
    {
        var types = Types(Path.Join(Host, folder));
        var imports = Regex.IsMatch(code, $@"^using (static )?ToolchainBridge\.{folder}\b", RegexOptions.Multiline);
        return Regex.IsMatch(code, $@"\b{folder}\.({types})\b")
            || (imports && (folder != "Adapters" || Regex.IsMatch(code, $@"\b({types})\b")));
    }
}
