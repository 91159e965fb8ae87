using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>BSDL, the VHDL subset of IEEE 1149.1.</summary>
internal sealed partial class BsdlFormat : IExportFormat
{
    public string Name => "bsdl";

    public ExportAuthority Authority => ExportAuthority.ScanDevice;

    public ExportMatch Recognise(FileStart file) =>
        Comment().Replace(file.Text, "").TrimStart() switch
        {
            var code when Start().IsMatch(code) => ExportMatch.ByContent,
            { Length: < 200 }
                when file.Text is ['-', '-', ..]
                    && file.Bytes.Length is >= Limits.HeadBytes and < Limits.PreambleBytes => ExportMatch.Undecided,

            // A package of a maker's own cell types comes with some BSDL files, and describes no device.
            var code
                when file.HasExtension(".bsd", ".bsdl", ".bsm")
                    && !code.StartsWith("package", StringComparison.OrdinalIgnoreCase) => ExportMatch.ByName,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation) =>
        new BsdlReader(SourceText.OfExport(source.File, Limits.NetlistBytes)).Read(cancellation);

    [GeneratedRegex("--.*")]
    private static partial Regex Comment();

    /// <summary>The generic is what tells BSDL from the rest of VHDL.</summary>
    [GeneratedRegex(
        @"^((package|library|use)\s[\s\S]*?;\s*)?entity\s+\w+\s+is\s+generic\s*\(\s*PHYSICAL_PIN_MAP\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Start();
}
