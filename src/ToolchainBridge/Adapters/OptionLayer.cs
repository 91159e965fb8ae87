using System.Text.Json;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>Options as one file gives them.</summary>
/// <param name="Folder">The folder that their relative paths start from.</param>
internal sealed record OptionLayer(JsonElement? Value, JsonPlace Place, string Folder)
{
    /// <exception cref="InputException">They are not an object.</exception>
    public List<JsonProperty> Keys() =>
        Value switch
        {
            null or { ValueKind: JsonValueKind.Null or JsonValueKind.Undefined } => [],
            { ValueKind: JsonValueKind.Object } options => [.. options.EnumerateObject()],
            { } other => throw new InputException(
                Place.Error("settings.bad-value", $"must be an object, in {{ }}, not {JsonLeaf.Show(other)}.")
            ),
        };

    public bool Has(string name) => Keys().Any(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
