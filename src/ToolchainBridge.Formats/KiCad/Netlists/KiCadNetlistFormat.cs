using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>KiCad's netlist of versions D and E, as S-expressions.</summary>
internal sealed partial class KiCadNetlistFormat : IExportFormat
{
    public string Name => "kicad-netlist";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file.Text switch
        {
            ['(', ..] when Start().IsMatch(file.Text) => ExportMatch.ByContent,

            // Many tools write a .net file, but none writes one that is empty, binary or the first letters of KiCad's.
            var text
                when file.HasExtension(".net")
                    && ("(export".StartsWith(text.TrimEnd(), StringComparison.Ordinal) || text.Contains('\0')) =>
                ExportMatch.ByName,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation)
    {
        var text = SourceText.OfExport(source.File, Limits.NetlistBytes);
        return new KiCadNetlistReader(text, NetlistGrammar.Parse(text)).Read("netlist");
    }

    [GeneratedRegex(@"^\(\s*export(?![^\s(])")]
    private static partial Regex Start();
}
