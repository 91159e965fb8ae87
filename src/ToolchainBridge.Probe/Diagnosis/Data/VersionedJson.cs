using System.Text.Json;
using System.Text.Json.Serialization;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>The JSON of the diagnosis data and of a reference.</summary>
internal static class VersionedJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        NewLine = "\n",
    };

    private static readonly JsonSerializerOptions Indented = new(Options) { WriteIndented = true };

    public static string Write<T>(T value, bool indented = false) =>
        JsonSerializer.Serialize(value, indented ? Indented : Options);

    /// <param name="damaged">The error for a file that is not a valid <typeparamref name="T"/>.</param>
    /// <exception cref="InputException">It is damaged, or of a newer version.</exception>
    public static T Read<T>(string text, string file, int currentVersion, Func<T, bool> isValid, Finding damaged)
    {
        try
        {
            var version = JsonSerializer.Deserialize<ProbeFileVersion>(text, Options)?.Version;
            if (version > currentVersion)
            {
                var cause = FormattableString.Invariant(
                    $"This file has format version {version}, but this program reads version {currentVersion}."
                );
                throw new InputException(
                    new Finding(Severity.Error, "diagnosis.newer-version", cause)
                    {
                        File = file,
                        Remedy = "Update ToolchainBridge.",
                    }
                );
            }

            return
                version == currentVersion && JsonSerializer.Deserialize<T>(text, Options) is { } value && isValid(value)
                ? value
                : throw new InputException(damaged with { File = file });
        }
        catch (JsonException error)
        {
            throw new InputException(damaged with { File = file, Line = (int?)error.LineNumber + 1 });
        }
    }

    private sealed record ProbeFileVersion(long Version);
}
