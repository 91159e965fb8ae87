using System.Text.Json;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>What a user asks to have written: an adapter or a profile.</summary>
/// <param name="Options">The adapter's options or, with a profile, those of each of its adapters by name.</param>
internal sealed record AdapterChoice(string? Adapter, string? Profile, JsonElement? Options)
{
    /// <summary>The folder that relative paths start from.</summary>
    public required string Folder { get; init; }

    /// <summary>The place of the object that has the keys <c>adapter</c>, <c>profile</c> and <c>options</c>.</summary>
    public required JsonPlace Place { get; init; }

    /// <summary>The place of the options, when they are not under <see cref="Place"/>.</summary>
    public JsonPlace? OptionsPlace { get; init; }

    /// <summary>
    /// The folder that relative paths in the options start from, when that is not <see cref="Folder"/>.
    /// </summary>
    public string? OptionsFolder { get; init; }
}
