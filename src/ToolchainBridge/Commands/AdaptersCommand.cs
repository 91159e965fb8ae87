using System.CommandLine;
using System.Text.Json;
using ToolchainBridge.Adapters;
using ToolchainBridge.Messages;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands;

internal sealed class AdaptersCommand : ICommand
{
    private static readonly JsonSerializerOptions OneLine = new(StrictJson.Options) { WriteIndented = false };

    public Command Define(CommandContext context)
    {
        var name = new Argument<string?>("name")
        {
            Description = "Show only this adapter.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var site = new SiteFlags();
        var json = new Option<bool>("--json") { Description = "Print one JSON document." };
        var command = new Command("adapters", "List the adapters with their options, and the brand profiles.")
        {
            name,
            site.Plugins,
            json,
        };
        command.SetAction(parsed =>
        {
            var catalog = site.Catalog(parsed, context);
            var listing = parsed.GetValue(name) is { } one ? One(catalog, one) : All(catalog, context);
            context.Out.Write(parsed.GetValue(json) ? Json(listing) : string.Join('\n', Lines(listing)));
            return ExitCode.Done;
        });
        return command;
    }

    private static AdapterListing One(AdapterCatalog catalog, string name) =>
        new([catalog.Find(name, new JsonPlace("adapter"))], [], []);

    private static AdapterListing All(AdapterCatalog catalog, CommandContext context) =>
        new(
            catalog.Entries,
            [.. ShippedFiles.Profiles.Names(context.Files).Select(name => (name, Profile(name, context)))],
            ShippedFiles.Templates.Names(context.Files)
        )
        {
            Formats = catalog.Formats,
        };

    private static BrandProfile Profile(string name, CommandContext context) =>
        StrictJson.Read<BrandProfile>(UserFile.Read(context.Files, ShippedFiles.Profiles.PathOf(name)));

    private static string Json(AdapterListing listing) =>
        StrictJson.Write(
            new
            {
                Adapters = listing.Adapters.Select(adapter => new
                {
                    adapter.Name,
                    adapter.Description,
                    Plugin = adapter.PluginFile,
                    Options = adapter.Options.Select(option => new
                    {
                        option.Name,
                        Type = option.Kind,
                        Required = option.IsRequired,
                        option.Default,
                        option.Description,
                    }),
                }),
                Profiles = listing.Profiles.Select(each => new
                {
                    each.Name,
                    each.Profile.Description,
                    each.Profile.Adapters,
                }),
                listing.Templates,
                Formats = listing.Formats.Select(format => new
                {
                    format.Name,
                    format.Authority,
                    Plugin = format.PluginFile,
                }),
            }
        );

    private static IEnumerable<string> Lines(AdapterListing listing)
    {
        foreach (var adapter in listing.Adapters)
        {
            var origin = adapter.PluginFile is { } dll ? $" ({dll})" : "";
            yield return FindingPrinter.Printable($"{adapter.Name}: {adapter.Description}{origin}");
            foreach (var option in adapter.Options)
            {
                var value = option.IsRequired
                    ? "required"
                    : $"default {JsonSerializer.Serialize(option.Default, OneLine)}";
                yield return $"  {option.Name} ({option.Kind}; {value})";
                yield return FindingPrinter.Printable($"      {option.Description}");
            }

            yield return "";
        }

        foreach (var format in listing.Formats)
        {
            yield return FindingPrinter.Printable($"{format.Name}: An input format. ({format.PluginFile})");
            yield return "";
        }

        if (listing.Profiles.Count > 0)
        {
            yield return "Profiles";
            foreach (var (name, profile) in listing.Profiles)
            {
                yield return $"  {name} ({string.Join(", ", profile.Adapters.Keys)})";
                yield return $"      {profile.Description}";
            }

            yield return "";
            yield return $"Templates: {string.Join(", ", listing.Templates)}";
            yield return "";
        }
    }

    private sealed record AdapterListing(
        IReadOnlyList<AdapterEntry> Adapters,
        IReadOnlyList<(string Name, BrandProfile Profile)> Profiles,
        IReadOnlyList<string> Templates
    )
    {
        /// <summary>The formats that plugins add.</summary>
        public IReadOnlyList<FormatEntry> Formats { get; init; } = [];
    }
}
