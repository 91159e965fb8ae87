using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>
/// The adapters and options that suit one brand of tester: a file in <c>config/profiles</c>, or a site's own.
/// </summary>
internal sealed record BrandProfile
{
    [Description("The version of this file's format.")]
    [Range(1, int.MaxValue)]
    public int Version { get; init; } = 1;

    [Description("One line that says which tester the profile is for.")]
    public string Description { get; init; } = "";

    [Description("The adapters to run, each with its options.")]
    [MinLength(1)]
    public required IReadOnlyDictionary<string, JsonElement> Adapters { get; init; }

    /// <summary>Reads a profile, and gives each of its adapters the profile's options and then the user's.</summary>
    /// <param name="userOptions">An object with a key for each adapter whose options the user changes.</param>
    public static List<RequestedAdapter> AdaptersOf(DesignFile file, OptionLayer userOptions)
    {
        var source = JsonSource.Parse(file);
        var adapters = StrictJson.Read<BrandProfile>(source).Adapters;
        var overrides = Overrides(userOptions, [.. adapters.Keys]);

        List<RequestedAdapter> requests = [];
        foreach (var (name, options) in adapters)
        {
            var place = source.Top.Key("adapters").Key(name);
            var fromProfile = new OptionLayer(options, place, Path.GetDirectoryName(file.Path)!);
            JsonElement? changed = overrides.TryGetValue(name, out var value) ? value : null;
            var fromUser = new OptionLayer(changed, userOptions.Place.Key(name), userOptions.Folder);
            requests.Add(new RequestedAdapter(name, place, [fromProfile, fromUser]));
        }

        return requests;
    }

    /// <summary>The user's options for each adapter, by its name.</summary>
    private static Dictionary<string, JsonElement> Overrides(OptionLayer userOptions, List<string> adapters)
    {
        var keys = userOptions.Keys();
        if (keys.Count == 0)
        {
            return [];
        }

        var remedy = $"With a profile, options go under their adapter's name: {string.Join(", ", adapters)}.";
        var errors = keys.Where(key => !adapters.Contains(key.Name))
            .Select(key => userOptions.Place.Key(key.Name))
            .Select(place => place.Error("settings.unknown-key", "is not an adapter of the profile.", remedy))
            .ToList();
        if (errors.Count > 0)
        {
            throw new InputException(errors);
        }

        var bound = StrictJson.Bind(
            userOptions.Value!.Value,
            typeof(Dictionary<string, JsonElement>),
            userOptions.Place
        );
        return (Dictionary<string, JsonElement>)bound;
    }
}
