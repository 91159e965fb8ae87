using System.Buffers;
using System.Text;
using System.Text.Json;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>Merges an adapter's options, replaces each file's path with its text, and validates the result.</summary>
internal static class OptionBinder
{
    public static ConfiguredAdapter Bind(AdapterEntry entry, IReadOnlyList<OptionLayer> layers, OptionSources sources)
    {
        var json = Merge(entry, layers, sources);
        var place = PlaceOfErrors(entry, layers);
        try
        {
            return new ConfiguredAdapter(
                entry,
                StrictJson.Bind(JsonElement.Parse(json), entry.OptionsType, place),
                json
            );
        }
        catch (InputException bad)
        {
            throw new InputException([.. bad.Findings.Select(finding => WithHelp(finding, entry))]);
        }
        catch (Exception failure)
        {
            var predicate = $"could not be checked, because the adapter {entry.Name} failed.";
            throw new InputException(place.Error("adapter.failed", $"{predicate} {ExceptionText.Of(failure)}"));
        }
    }

    /// <summary>
    /// Errors point at the profile only if it gives every required option and the user gives none. Otherwise it is
    /// more likely that the user's options are wrong or incomplete.
    /// </summary>
    private static JsonPlace PlaceOfErrors(AdapterEntry entry, IReadOnlyList<OptionLayer> layers)
    {
        var profile = layers[0];
        var user = layers[^1];
        var isProfileComplete = entry
            .Options.Where(option => option.IsRequired)
            .All(option => profile.Has(option.Name));
        return isProfileComplete && user.Keys().Count == 0 ? profile.Place : user.Place;
    }

    private static Finding WithHelp(Finding finding, AdapterEntry entry) =>
        finding is { Code: "settings.missing-key", Remedy: null }
            ? finding with
            {
                Remedy = $"Run `tbridge adapters {entry.Name}` to see its options.",
            }
            : finding;

    private static string Merge(AdapterEntry entry, IReadOnlyList<OptionLayer> layers, OptionSources sources)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            foreach (var (index, layer) in layers.Index())
            {
                var laterLayers = layers.Skip(index + 1).ToList();
                foreach (var key in layer.Keys().Where(key => !laterLayers.Exists(later => later.Has(key.Name))))
                {
                    var value = NamesAFile(entry, key) ? LoadFile(key, layer, sources) : key.Value;
                    writer.WritePropertyName(key.Name);
                    value.WriteTo(writer);
                }
            }

            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static bool NamesAFile(AdapterEntry entry, JsonProperty key) =>
        key.Value.ValueKind != JsonValueKind.Null
        && entry.Options.Any(option =>
            option.IsFile && option.Name.Equals(key.Name, StringComparison.OrdinalIgnoreCase)
        );

    private static JsonElement LoadFile(JsonProperty key, OptionLayer layer, OptionSources sources)
    {
        var place = layer.Place.Key(key.Name);
        if (key.Value.ValueKind != JsonValueKind.String)
        {
            throw new InputException(
                place.Error("settings.bad-value", $"must be the path of a file, not {JsonLeaf.Show(key.Value)}.")
            );
        }

        var file = sources.ReadTemplate(key.Value.GetString()!, layer.Folder, place);
        var text = new TextFile(Path.GetFileName(file.Path), TextDecoder.Decode(file));
        return JsonSerializer.SerializeToElement(text, StrictJson.Options);
    }
}
