using System.Text.Json;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>What a user asks to have written: an adapter or a profile.</summary>
/// <param name="Options">The adapter's options or, with a profile, those of each of its adapters by name.</param>
internal sealed record AdapterChoice(string? Adapter, string? Profile, JsonElement? Options)
{
    /// <summary>The folder that relative paths start from.</summary>
    public required string Folder { get; init; }

    /// <summary>Where the object with the keys <c>adapter</c>, <c>profile</c> and <c>options</c> stands.</summary>
    public required JsonPlace Place { get; init; }

    /// <summary>Where the options stand, when that is not under <see cref="Place"/>.</summary>
    public JsonPlace? OptionsPlace { get; init; }

    /// <summary>The folder that relative paths in the options start from, when that is not <see cref="Folder"/>.</summary>
    public string? OptionsFolder { get; init; }
}
