using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Protel;

/// <summary>Protel's netlists of versions 1 and 2, which Altium, EasyEDA, gEDA and OrCAD write too.</summary>
internal sealed partial class ProtelNetlistFormat : IExportFormat
{
    public string Name => "protel-netlist";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file.Text switch
        {
            ['P' or 'p', ..] when file.Text.StartsWith(ProtelReader.Header, StringComparison.OrdinalIgnoreCase) =>
                ExportMatch.ByContent,
            ['[', ..] when FirstPart().IsMatch(file.Text) => ExportMatch.ByContent,
            ['['] or ['[', '\n', ..] when file.HasExtension(".net") => ExportMatch.ByName,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation) =>
        new ProtelReader(SourceText.OfExport(source.File, Limits.NetlistBytes), cancellation).Read();

    /// <summary>
    /// Version 1 has no header. JSON starts with a bracket too, but has nothing after the one that closes it.
    /// </summary>
    [GeneratedRegex(@"^\[[ \t]*\n\s*[^\s""{\[\]].*\n(.*\n){0,40}?[ \t]*\][ \t]*\n\s*[\[(][ \t]*\n")]
    private static partial Regex FirstPart();
}
