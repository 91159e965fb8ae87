using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Scan.Settings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Settings;

/// <summary>
/// Writes the JSON schemas in config/. <see cref="JsonSchemaExporter"/> derives their structure from the settings
/// records, and this class adds what the exporter does not read: descriptions, limits and defaults.
/// </summary>
internal static class SchemaWriter
{
    /// <summary>The exporter cannot tell what JSON a type with its own converter accepts.</summary>
    private static readonly Dictionary<Type, string> ConvertedTypes = new()
    {
        [typeof(SwitchingLimit)] =
            """{ "type": ["integer", "string"], "minimum": 1, "pattern": "^[0-9]+(\\.[0-9]+)? *%$|^[0-9]+$" }""",
        [typeof(FileNames)] = """{ "type": ["string", "array"], "items": { "type": "string" }, "minItems": 1 }""",
        [typeof(JsonElement)] = """{ "type": "object" }""",
    };

    public static string Of(Type type, string title)
    {
        // WholeNumberConverter accepts just what the schema's "integer" does, but would hide that type from the
        // exporter.
        var dialect = new JsonSerializerOptions(StrictJson.Options);
        dialect.Converters.Remove(dialect.Converters.OfType<WholeNumberConverter>().Single());

        var options = new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = Complete,
        };
        var schema = dialect.GetJsonSchemaAsNode(type, options).AsObject();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        schema["properties"].AsObject().Insert(0, "$schema", new JsonObject { ["type"] = "string" });
        return StrictJson.Write(schema);
    }

    private static JsonObject Complete(JsonSchemaExporterContext context, JsonNode exported)
    {
        var schema = exported as JsonObject ?? SchemaOfConvertedType(context);
        if (context.TypeInfo.Kind == JsonTypeInfoKind.Object && schema.ContainsKey("properties"))
        {
            RestrictKeys(schema, context.TypeInfo);
        }

        if (context.PropertyInfo is { } property)
        {
            AddAnnotations(schema, property);
        }

        return schema;
    }

    private static JsonObject SchemaOfConvertedType(JsonSchemaExporterContext context)
    {
        var type = Nullable.GetUnderlyingType(context.TypeInfo.Type) ?? context.TypeInfo.Type;
        var schema = JsonNode.Parse(ConvertedTypes[type]).AsObject();
        if (context.PropertyInfo is { IsSetNullable: true })
        {
            var kinds = schema["type"] is JsonArray list ? list.GetValues<string>() : [(string)schema["type"]];
            Set(schema, "type", kinds.Append("null").ToList());
        }

        return schema;
    }

    /// <summary>
    /// Refuses unknown keys and computed properties, as the reader does, and lists the required keys.
    /// </summary>
    private static void RestrictKeys(JsonObject schema, JsonTypeInfo record)
    {
        schema.Insert(1, "additionalProperties", false);
        foreach (var computed in record.Properties.Where(property => property.Set is null))
        {
            schema["properties"].AsObject().Remove(computed.Name);
        }

        var required = record.Properties.Where(IsRequired).Select(property => property.Name).ToList();
        Set(schema, "required", required.Count > 0 ? required : null);
    }

    private static void AddAnnotations(JsonObject schema, JsonPropertyInfo property)
    {
        if (Attribute<DescriptionAttribute>(property) is { } description)
        {
            schema.Insert(0, "description", description.Description);
        }

        if (Attribute<RangeAttribute>(property) is { } range)
        {
            Set(schema, range.MinimumIsExclusive ? "exclusiveMinimum" : "minimum", range.Minimum);
            Set(schema, range.MaximumIsExclusive ? "exclusiveMaximum" : "maximum", range.Maximum);
        }

        Set(schema, "pattern", Attribute<RegularExpressionAttribute>(property)?.Pattern);
        Set(schema, "minItems", Attribute<MinLengthAttribute>(property)?.Length);
        Set(schema, "minLength", Attribute<FolderPathAttribute>(property) is null ? null : 1);
        Set(schema, "default", DefaultOf(property));
    }

    /// <summary>Returns null for a default that is not worth showing: an object, or an empty list.</summary>
    private static JsonNode DefaultOf(JsonPropertyInfo property)
    {
        if (
            IsRequired(property)
            || property.Set is null
            || property.DeclaringType.GetConstructor([]) is not { } constructor
        )
        {
            return null;
        }

        var value = ToNode(property.Get(constructor.Invoke([])));
        return value is JsonObject or JsonArray { Count: 0 } ? null : value;
    }

    private static bool IsRequired(JsonPropertyInfo property) =>
        property.IsRequired || Attribute<RequiredAttribute>(property) is not null;

    private static T Attribute<T>(JsonPropertyInfo property)
        where T : Attribute => ((MemberInfo)property.AttributeProvider).GetCustomAttribute<T>();

    private static JsonNode ToNode(object value) => JsonSerializer.SerializeToNode(value, StrictJson.Options);

    private static void Set(JsonObject schema, string key, object value)
    {
        if (value is not null)
        {
            schema[key] = ToNode(value);
        }
    }
}
