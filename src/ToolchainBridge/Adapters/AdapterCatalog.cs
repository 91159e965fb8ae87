using System.IO.Abstractions;
using System.Reflection;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Adapters;

/// <summary>The built-in adapters and those of the plugins, by name, and the formats that the plugins read.</summary>
internal sealed class AdapterCatalog
{
    private static readonly Lazy<List<AdapterEntry>> BuiltIn = new(() =>
    {
        var assembly = Assembly.Load("ToolchainBridge.Adapters");
        var build = assembly.ManifestModule.ModuleVersionId.ToString();
        return [.. AdapterEntry.TypesIn<IAdapter>(assembly).Select(type => new AdapterEntry(type, build))];
    });

    private readonly IFileSystem _files;
    private readonly PluginFolder _plugins;

    private AdapterCatalog(IFileSystem files, PluginFolder plugins)
    {
        _files = files;
        _plugins = plugins;
        Entries = [.. BuiltIn.Value.Concat(plugins.Entries).OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }

    public IReadOnlyList<AdapterEntry> Entries { get; }

    public IReadOnlyList<FormatEntry> Formats => _plugins.Formats;

    /// <summary>The options for reading a design, which include the plugins' formats.</summary>
    public ReadOptions Reading => new() { PluginFormats = [.. Formats.Select(entry => entry.Format)] };

    /// <summary>A warning for each plugin that was skipped.</summary>
    public IReadOnlyList<Finding> Findings => _plugins.Findings;

    public static AdapterCatalog Load(IFileSystem files, string? pluginsFolder = null)
    {
        var plugins = new PluginFolder(files, BuiltIn.Value);
        if (pluginsFolder is not null)
        {
            plugins.Load(files.Path.GetFullPath(pluginsFolder));
        }

        return new AdapterCatalog(files, plugins);
    }

    /// <summary>The built-in adapters that need no options.</summary>
    public IReadOnlyList<Exporter> Defaults() =>
        [.. Entries.Where(entry => entry is { PluginFile: null, NeedsOptions: false }).Select(BindWithDefaults)];

    /// <summary>Finds the adapters that a choice names, and checks their options.</summary>
    /// <exception cref="InputException">The adapter or profile is unknown, or the options are not valid.</exception>
    public Exporter Bind(AdapterChoice choice)
    {
        var sources = new OptionSources(_files);
        var (name, requests) = Expand(choice, sources);

        List<ConfiguredAdapter> adapters = [];
        List<Finding> errors = [];
        foreach (var request in requests)
        {
            try
            {
                var entry = Find(request.Name, request.Place);
                adapters.Add(OptionBinder.Bind(entry, request.Layers, sources));
            }
            catch (InputException bad)
            {
                errors.AddRange(bad.Findings);
            }
        }

        if (errors.Count == 0)
        {
            var pluginFiles = adapters.Select(adapter => adapter.Entry.PluginFile).OfType<string>();
            return new Exporter(name, adapters, [.. sources.Paths, .. pluginFiles]);
        }

        // An unknown adapter may be in a plugin that did not load. Then only this destination fails, not the config.
        if (_plugins.Skipped.Count > 0 && errors.All(error => error.Code == "adapter.unknown"))
        {
            const string PluginAdvice = "If the adapter is in a plugin that was skipped, fix that plugin.";
            var faults = errors.Select(error => error with { Remedy = $"{error.Remedy} {PluginAdvice}" });
            return new Exporter(name, [], [.. sources.Paths, .. _plugins.Skipped]) { Faults = [.. faults] };
        }

        throw new InputException(errors);
    }

    /// <exception cref="InputException">There is no such adapter.</exception>
    public AdapterEntry Find(string name, JsonPlace place) =>
        Entries.FirstOrDefault(entry => entry.Name == name)
        ?? throw new InputException(
            place.Error("adapter.unknown", $"is \"{name}\", but no adapter has that name.", AdviceOn(name))
        );

    /// <summary>The name of the chosen adapter or profile, and the adapters that it stands for.</summary>
    private static (string Name, List<RequestedAdapter> Adapters) Expand(AdapterChoice choice, OptionSources sources)
    {
        var optionsPlace = choice.OptionsPlace ?? choice.Place.Key("options");
        var userOptions = new OptionLayer(choice.Options, optionsPlace, choice.OptionsFolder ?? choice.Folder);
        if (choice is { Adapter: { } adapter, Profile: null })
        {
            return (adapter, [new RequestedAdapter(adapter, choice.Place.Key("adapter"), [userOptions])]);
        }

        if (choice is { Adapter: null, Profile: { } profile })
        {
            var file = sources.ReadProfile(profile, choice.Folder, choice.Place.Key("profile"));
            return (Path.GetFileNameWithoutExtension(file.Path), BrandProfile.AdaptersOf(file, userOptions));
        }

        throw new InputException(
            choice.Place.Error("adapter.choice", "must have either \"adapter\" or \"profile\", but not both.")
        );
    }

    private Exporter BindWithDefaults(AdapterEntry entry) =>
        Bind(new AdapterChoice(entry.Name, null, null) { Folder = "", Place = new JsonPlace(entry.Name) });

    private string AdviceOn(string name) =>
        ShippedFiles.Profiles.Names(_files).Contains(name)
            ? "That is a brand profile. Name it with --profile, or with \"profile\" in a config."
            : Spelling.Advice(name, Entries.Select(entry => entry.Name));
}
