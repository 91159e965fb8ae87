using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>
/// Reads JSON that people write. Comments, trailing commas and any encoding are fine; an unknown or repeated key, or a
/// value of the wrong kind or outside its DataAnnotations, is not. Every error is reported at once, with its key and
/// line.
/// </summary>
internal static class StrictJson
{
    public const string NewerVersion = "settings.newer-version";

    /// <summary>
    /// The program's JSON dialect: camelCase keys, kebab-case enum values, and the same text on every system.
    /// </summary>
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
                new WholeNumberConverter(),
            },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            ReadCommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            WriteIndented = true,
            NewLine = "\n",
        };

    /// <summary>
    /// Reads a file. Where <typeparamref name="T"/> has a <c>version</c>, one above 1 is refused before anything else.
    /// </summary>
    /// <exception cref="InputException">The file is not a valid <typeparamref name="T"/>.</exception>
    public static T Read<T>(DesignFile file) => Read<T>(JsonSource.Parse(file));

    /// <inheritdoc cref="Read{T}(DesignFile)"/>
    public static T Read<T>(JsonSource source)
    {
        if (Options.GetTypeInfo(typeof(T)).Properties.Any(property => property.Name == "version"))
        {
            RefuseNewerVersion(source);
        }

        return (T)Bind(source.Root, typeof(T), source.Top);
    }

    /// <summary>
    /// Reads a part of a file, such as an adapter's options, which errors will say is at <paramref name="place"/>.
    /// </summary>
    /// <exception cref="InputException">The value is not a valid <paramref name="type"/>.</exception>
    public static object Bind(JsonElement value, Type type, JsonPlace place)
    {
        var errors = JsonChecker.Check(value, type, place);
        return errors.Count > 0 ? throw new InputException(errors) : value.Deserialize(type, Options)!;
    }

    /// <inheritdoc cref="Bind(JsonElement, Type, JsonPlace)"/>
    /// <remarks>Null stands for an empty object, and so for the defaults.</remarks>
    public static object Bind(JsonNode? value, Type type, JsonPlace place) =>
        Bind(JsonSerializer.SerializeToElement(value ?? new JsonObject(), Options), type, place);

    /// <summary>A document for <c>--json</c> or a file of ours, with a final line end.</summary>
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    private static void RefuseNewerVersion(JsonSource source)
    {
        if (
            source.Root.ValueKind == JsonValueKind.Object
            && source.Root.TryGetProperty("version", out var version)
            && version.ValueKind == JsonValueKind.Number
            && version.TryGetInt64(out var number)
            && number > 1
        )
        {
            throw new InputException(
                source
                    .Top.Key("version")
                    .Error(
                        NewerVersion,
                        $"is {number}, but this release reads only version 1.",
                        "Upgrade ToolchainBridge."
                    )
            );
        }
    }
}
