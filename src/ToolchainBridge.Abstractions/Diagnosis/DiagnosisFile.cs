using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Diagnosis;

/// <summary><see cref="DiagnosisData"/> as the versioned JSON file that is delivered beside the SVF.</summary>
public static class DiagnosisFile
{
    /// <summary>How the file's name ends.</summary>
    public const string Suffix = ".diagnosis.json";

    private const int Version = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>The file's text.</summary>
    public static string Write(DiagnosisData data)
    {
        var root = JsonSerializer.SerializeToNode(data, Options)!.AsObject();
        root.Insert(0, "version", Version);
        return root.ToJsonString(Options) + "\n";
    }

    /// <summary>Reads the file's text.</summary>
    /// <exception cref="InputException">It is damaged, or of a newer version.</exception>
    public static DiagnosisData Read(string text, string file)
    {
        try
        {
            var root = JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false }) as JsonObject;
            var version = root?["version"].Deserialize<int?>();
            if (version > Version)
            {
                var cause = FormattableString.Invariant($"It is of version {version}, and this program reads version {Version}.");
                throw new InputException(
                    new Finding(Severity.Error, "diagnosis.newer-version", cause) { File = file, Remedy = "Update ToolchainBridge." }
                );
            }

            return version == Version && root.Deserialize<DiagnosisData>(Options) is { } data && IsWhole(data)
                ? data
                : throw Damaged(file, null);
        }
        catch (JsonException error)
        {
            throw Damaged(file, error.Path is null ? (int?)error.LineNumber + 1 : null);
        }
    }

    private static bool IsWhole(DiagnosisData data)
    {
        var scans = data.Interconnect.Scans;
        return data.Taps.Count > 0
            && Each(data.Taps, _ => true)
            && Each(data.Places, _ => true)
            && Each([.. data.Infrastructure.Scans, .. scans], scan =>
                scan.Widths.Count == data.Taps.Count && scan.Widths.All(width => width > 0) && !scan.Tdo.AsSpan().ContainsAnyExcept("01X")
            )
            && Each(data.Nodes, node =>
                Each(node.Nets, _ => true)
                && node.Pins.Count > 0
                && Each(node.Pins, pin => pin.ReadBit is null or >= 0 && (pin.Drives?.Length ?? scans.Count) == scans.Count)
            );

        // The serializer lets null through as an item of a list.
        static bool Each<T>(IReadOnlyList<T> items, Func<T, bool> isWhole) => items.All(item => item is not null && isWhole(item));
    }

    private static InputException Damaged(string file, int? line) =>
        new(
            new Finding(Severity.Error, "diagnosis.damaged-data", "The diagnosis data is damaged.")
            {
                File = file,
                Line = line,
                Remedy = "Copy it again from where the SVF files came from.",
            }
        );
}
