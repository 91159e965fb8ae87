using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Diagnosis;

/// <summary><see cref="DiagnosisData"/> as the versioned JSON file that is delivered beside the SVF.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DiagnosisFile
{
    /// <summary>How the file's name ends.</summary>
    public const string Suffix = ".diagnosis.json";

    private const int Version = 2;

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
        var root = JsonSerializer.SerializeToNode(StoredData.Of(data), Options)!.AsObject();
        root.Insert(0, "version", Version);
        return root.ToJsonString(Options) + "\n";
    }

    /// <summary>
    /// Reads the file's text. Version 1 holds the first two tests alone, by their names and with no bits packed.
    /// </summary>
    /// <exception cref="InputException">It is damaged, or of a newer version.</exception>
    public static DiagnosisData Read(string text, string file)
    {
        try
        {
            var root =
                JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false })
                as JsonObject;
            var version = root?["version"].Deserialize<int?>();
            if (version > Version)
            {
                var cause = FormattableString.Invariant(
                    $"It is of version {version}, and this program reads up to version {Version}."
                );
                throw new InputException(
                    new Finding(Severity.Error, "diagnosis.newer-version", cause)
                    {
                        File = file,
                        Remedy = "Update ToolchainBridge.",
                    }
                );
            }

            var data = version switch
            {
                1 => root.Deserialize<DiagnosisData>(Options),
                Version => root.Deserialize<StoredData>(Options)?.Unpack(),
                _ => null,
            };
            return data is not null && IsWhole(data) ? data : throw Damaged(file, null);
        }
        catch (FormatException)
        {
            throw Damaged(file, null);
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
            && Each(data.Tests, test =>
                Each(test.Parts, _ => true) && Each(test.Suspects, suspect => IsWhole(suspect, test))
            )
            && Each([.. data.Tests.SelectMany(test => test.Scans)], scan =>
                scan.Widths.Count == data.Taps.Count
                && scan.Widths.All(width => width > 0)
                && !scan.Tdo.AsSpan().ContainsAnyExcept("01X")
            )
            && Each(data.Nodes, node =>
                Each(node.Nets, _ => true)
                && node.Pins.Count > 0
                && Each(node.Pins, pin =>
                    pin.ReadBit is null or >= 0 && (pin.Drives?.Length ?? scans.Count) == scans.Count
                )
            );
    }

    private static bool IsWhole(OpenSuspect suspect, TestData test) =>
        Each(suspect.Nets, _ => true)
        && Each(suspect.Pins, _ => true)
        && Each(suspect.Signatures, signature =>
            signature.All(wrong => wrong.Step >= 0 && wrong.Step < test.Scans.Count)
        );

    /// <summary>The serializer lets null through as an item of a list.</summary>
    private static bool Each<T>(IReadOnlyList<T> items, Func<T, bool> isWhole) =>
        items.All(item => item is not null && isWhole(item));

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
