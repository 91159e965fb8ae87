using System.CommandLine;
using ToolchainBridge.Adapters;
using ToolchainBridge.Formats;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Commands;

/// <summary>
/// The flags with which a command reads a design as a site's service would: with its part models and its plugins.
/// </summary>
internal sealed class SiteFlags
{
    public Option<string> Parts { get; } =
        new("--parts")
        {
            Description = "A folder of the site's part models, as partsFolder is for the service.",
            HelpName = "dir",
        };

    public Option<string> Plugins { get; } =
        new("--plugins") { Description = "A folder of plugins to load.", HelpName = "folder" };

    /// <summary>The built-in adapters and what the plugins add. Each plugin that is skipped is reported.</summary>
    public AdapterCatalog Catalog(ParseResult parsed, CommandContext context)
    {
        var catalog = AdapterCatalog.Load(context.Files, parsed.GetValue(Plugins));
        FindingPrinter.Print(context.Error, catalog.Findings);
        return catalog;
    }

    /// <summary>With no plugins to load, this spares the start-up of the adapters.</summary>
    public ReadOptions Reading(ParseResult parsed, CommandContext context) =>
        parsed.GetValue(Plugins) is null ? ReadOptions.Default : Catalog(parsed, context).Reading;

    /// <param name="settingsFile">Replaces the design's own tbridge.json.</param>
    public LoadedDesign Load(
        ParseResult parsed,
        CommandContext context,
        string design,
        string? settingsFile,
        CancellationToken cancellation
    ) =>
        DesignLoader.Load(
            context.Files,
            design,
            settingsFile,
            parsed.GetValue(Parts),
            Reading(parsed, context),
            cancellation
        );
}
