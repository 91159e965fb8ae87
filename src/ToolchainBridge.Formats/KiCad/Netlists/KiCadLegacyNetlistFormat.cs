using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>KiCad's netlist of version 1.1.</summary>
internal sealed partial class KiCadLegacyNetlistFormat : IExportFormat
{
    public string Name => "kicad-legacy-netlist";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file.Text switch
        {
            ['#' or '(', ..] when Header().IsMatch(file.Text) => ExportMatch.ByContent,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation) =>
        new LegacyNetlistReader(SourceText.OfExport(source.File, Limits.NetlistBytes)).Read();

    [GeneratedRegex(
        @"^(#|\(\s*\{)\s*EESchema\s+Netlist\s+Version",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Header();
}
