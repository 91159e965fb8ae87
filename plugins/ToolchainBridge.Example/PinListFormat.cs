using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Example;

/// <summary>Reads a line "PIN LIST", and then one line for each pin: its part, its number and its net.</summary>
public sealed class PinListFormat : IExportFormat
{
    public string Name => "pin-list";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file.Text.StartsWith("PIN LIST", StringComparison.Ordinal) ? ExportMatch.ByContent : ExportMatch.None;

    public ExportContent Read(ExportSource source, CancellationToken cancellation)
    {
        var lines = Encoding.UTF8.GetString(source.File.Content.Span).TrimEnd().Split('\n');
        List<Pin> pins = [];
        for (var index = 1; index < lines.Length; index++)
        {
            pins.Add(ReadPin(lines[index], source.File.Path, line: index + 1));
        }

        var parts = pins.GroupBy(pin => pin.Part).Select(group => new Part(group.Key, [.. group]));
        return new ExportContent("Pin list") { Board = new Board { Parts = [.. parts] } };
    }

    private static Pin ReadPin(string text, string path, int line)
    {
        if (text.Trim().Split(' ', 3) is [var part, var number, var net])
        {
            return new Pin(part, number, net);
        }

        var error = new Finding(Severity.Error, "pin-list.bad-line", "A line needs a part, a pin number and a net.");
        throw new InputException(error with { File = path, Line = line });
    }
}
