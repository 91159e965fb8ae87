using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

/// <summary>
/// The file with which <c>learn</c> and <c>diagnose</c> need no design. The adapter adds its own options to the
/// planner's data, so that a retest is written in the same frame, unit and dialect as the files that the prober already
/// takes.
/// </summary>
public static class ProbeDiagnosisFile
{
    public const string Name = "probe-diagnosis.json";

    private const string Key = "csv";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>A retest in the columns of <c>program.csv</c>.</summary>
    /// <param name="text">The text of the file.</param>
    /// <exception cref="InputException">Its options are damaged.</exception>
    public static string WriteRetest(string text, string path, ProbeProgram retest)
    {
        var options = ReadOptions(text)
            ?? throw new InputException(
                new Finding(Severity.Error, "diagnosis.damaged-data", "The diagnosis data is damaged.") { File = path }
            );
        var sheets = new ProgramSheets(
            retest,
            new RouteSheets(new ProbePlan(), options, options.Units!.Value),
            options
        );
        return CsvTable.Write(sheets.Header(), sheets.Steps(), options.Separator[0], options.DecimalMark[0]);
    }

    internal static OutputFile Write(string data, ProbeCsvOptions options, LengthUnit units)
    {
        var root = JsonNode.Parse(data)!.AsObject();
        root.Insert(
            1,
            Key,
            JsonSerializer.SerializeToNode(
                new Dialect(options.Separator, options.DecimalMark, units, options.Frame),
                Json
            )
        );
        return OutputFile.Text(Name, root.ToJsonString() + "\n");
    }

    private static ProbeCsvOptions? ReadOptions(string text)
    {
        try
        {
            var options = JsonNode.Parse(text)?[Key].Deserialize<Dialect>(Json)?.Options;
            return
                options is not null
                && Validator.TryValidateObject(options, new(options), null, validateAllProperties: true)
                ? options
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Dialect(string Separator, string DecimalMark, LengthUnit Units, ProbeCsvFrame Frame)
    {
        [JsonIgnore]
        public ProbeCsvOptions Options =>
            new()
            {
                Separator = Separator,
                DecimalMark = DecimalMark,
                Units = Units,
                Frame = Frame,
            };
    }
}
