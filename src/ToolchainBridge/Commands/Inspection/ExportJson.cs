using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Commands.Inspection;

/// <summary>
/// The output of <c>inspect --json</c>. Scripts rely on its fields, so each is written by name here and none follows
/// from a type of the model; that also spares the serializer's start-up.
/// </summary>
internal static class ExportJson
{
    private const int Version = 1;

    public static void Print(TextWriter output, Export export)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("format", export.Format);
            if (export.Board is { } board)
            {
                BoardJson.Write(json, board);
            }

            if (export.Device is { } device)
            {
                DeviceJson.Write(json, device);
            }

            json.WriteObjects("findings", export.Findings, finding => WriteFinding(json, finding));
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteName("severity", finding.Severity);
        json.WriteString("code", finding.Code);
        json.WriteString("message", finding.Message);
        json.WriteString("remedy", finding.Remedy);
        json.WriteString("file", finding.File);
        json.WriteOptional("line", finding.Line);
        json.WriteOptional("column", finding.Column);
    }
}
