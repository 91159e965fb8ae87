using System.Text.Json;
using System.Text.Json.Serialization;

namespace ToolchainBridge.Scan.Settings;

/// <summary>One file's name or a list of them, as the settings allow either.</summary>
[JsonConverter(typeof(FileNamesConverter))]
public sealed record FileNames(params IReadOnlyList<string> Names)
{
    private sealed class FileNamesConverter : JsonConverter<FileNames>
    {
        public override FileNames Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var element = JsonElement.ParseValue(ref reader);
            JsonElement[] items = element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [element];
            return items.Length > 0 && items.All(item => item.ValueKind == JsonValueKind.String)
                ? new FileNames([.. items.Select(item => item.GetString()!)])
                : throw new JsonException("Expected a file's name, or a list of names.");
        }

        public override void Write(Utf8JsonWriter writer, FileNames value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Names, options);
    }
}
