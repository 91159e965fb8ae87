using System.Text.Json;

namespace ToolchainBridge.Commands.Inspection;

/// <summary>The shapes of field that <see cref="Utf8JsonWriter"/> has no one call for.</summary>
internal static class JsonWriting
{
    public static string KebabCase(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static void WriteName(this Utf8JsonWriter json, string name, Enum value) =>
        json.WriteString(name, KebabCase(value));

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeFields
    ) => json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    /// <summary>Writes a dictionary as an object, sorted by key.</summary>
    public static void WriteMap<T>(
        this Utf8JsonWriter json,
        string name,
        IReadOnlyDictionary<string, T> map,
        Action<string, T> writeField
    )
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in map.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            writeField(key, value);
        }

        json.WriteEndObject();
    }
}
