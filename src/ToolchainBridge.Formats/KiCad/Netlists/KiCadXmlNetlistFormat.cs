using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>KiCad's netlist as XML, which it writes for bills of materials.</summary>
internal sealed partial class KiCadXmlNetlistFormat : IExportFormat
{
    public string Name => "kicad-xml-netlist";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file.Text switch
        {
            ['<', ..] when Root().IsMatch(file.Text) => ExportMatch.ByContent,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation)
    {
        var text = SourceText.OfExport(source.File, Limits.NetlistBytes);
        return new KiCadNetlistReader(text, new XmlNetlistParser(text).Parse()).Read("XML netlist");
    }

    [GeneratedRegex(
        SafeXml.PrologPattern + @"\s*<export(\s+version\s*=\s*.[A-Z].\s*>|[^>]*>\s*<(design|components)\b)",
        RegexOptions.Singleline
    )]
    private static partial Regex Root();
}
