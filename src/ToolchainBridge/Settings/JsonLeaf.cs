using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>Checks a value with no keys or items of its own, and words what is wrong with it.</summary>
internal static class JsonLeaf
{
    private const int LongestQuote = 40;

    public static IEnumerable<Finding> Check(JsonElement value, JsonTypeInfo type, JsonPlace place)
    {
        try
        {
            var isValid = value.Deserialize(type) switch
            {
                double number => double.IsFinite(number),

                // The serializer also takes "low, high", and gives their bits together.
                Enum => !value.GetRawText().Contains(',', StringComparison.Ordinal),
                _ => true,
            };
            return isValid ? [] : [WrongKind(value, type, place)];
        }
        catch (Exception bad)
            when (bad is JsonException or FormatException or ArgumentException or InvalidOperationException)
        {
            // A converter of our own says what it takes; the serializer's messages name .NET types.
            var isOurs =
                type.Converter.GetType().Assembly != typeof(JsonSerializer).Assembly
                && !bad.Message.StartsWith("The JSON value", StringComparison.Ordinal);
            return
            [
                isOurs
                    ? place.Error("settings.bad-value", $"cannot be {Show(value)}.", bad.Message)
                    : WrongKind(value, type, place),
            ];
        }
    }

    public static Finding WrongKind(JsonElement value, JsonTypeInfo type, JsonPlace place)
    {
        if (!type.Type.IsEnum)
        {
            return place.Error(
                "settings.bad-value",
                Expected(type) is { } kind ? $"must be {kind}, not {Show(value)}." : $"cannot be {Show(value)}."
            );
        }

        var names = Enum.GetValues(type.Type)
            .Cast<object>()
            .Select(member => JsonSerializer.SerializeToElement(member, type).ToString());
        return place.Error("settings.bad-value", $"cannot be {Show(value)}.", Spelling.Advice(value.ToString(), names));
    }

    public static string Show(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ when value.GetRawText() is { Length: > LongestQuote } text => text[..LongestQuote] + "...",
            _ => value.GetRawText(),
        };

    private static string? Expected(JsonTypeInfo type) =>
        (type.Kind, Type.GetTypeCode(type.Type)) switch
        {
            _ when type.Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary
                    || type.Type == typeof(JsonObject) => "an object, in { }",
            (JsonTypeInfoKind.Enumerable, _) => "a list, in [ ]",
            (_, TypeCode.Boolean) => "true or false",
            (_, TypeCode.Char) => "one character, in quotes",
            (_, TypeCode.String) => "text, in quotes",
            (_, >= TypeCode.SByte and <= TypeCode.UInt64) => "a whole number",
            (_, >= TypeCode.Single and <= TypeCode.Decimal) => "a number",
            _ => null,
        };
}
