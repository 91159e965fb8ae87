using System.ComponentModel;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ToolchainBridge.Bist;

/// <summary>The format of <c>plan.json</c>, which the adapter writes and diagnosis reads.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BistJson
{
    /// <summary>The newest version of the format.</summary>
    public const int Version = 2;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>The text of a plan, or of one of its records.</summary>
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <summary>A stored plan, without its findings and its generators' circuits.</summary>
    /// <exception cref="JsonException">The text is not a plan, or is one of a newer version.</exception>
    public static BistPlan Read(string text)
    {
        using var document = JsonDocument.Parse(text);
        var root = document.RootElement;
        if (
            root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("version", out var version)
            || version.ValueKind != JsonValueKind.Number
        )
        {
            throw new JsonException("It has no version.");
        }

        return version.GetDouble() <= Version
            ? root.Deserialize<BistPlan>(Options)!
            : throw new JsonException(
                $"It is of version {version}, from a newer ToolchainBridge; this one reads up to {Version}."
            );
    }
}
