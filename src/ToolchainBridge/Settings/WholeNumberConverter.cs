using System.Text.Json;
using System.Text.Json.Serialization;

namespace ToolchainBridge.Settings;

/// <summary>
/// Takes <c>3.0</c> and <c>1e3</c> for whole numbers, as JSON Schema does, since scripts write them so.
/// </summary>
internal sealed class WholeNumberConverter : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var number) && number == (int)number
            ? (int)number
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
