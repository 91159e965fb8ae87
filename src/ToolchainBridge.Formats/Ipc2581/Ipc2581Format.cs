using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>IPC-2581, revisions B and C: a whole layout in one XML file.</summary>
internal sealed partial class Ipc2581Format : IExportFormat
{
    public string Name => "ipc2581";

    public ExportAuthority Authority => ExportAuthority.Layout;

    public ExportMatch Recognise(FileStart file) =>
        file.Text is ['<', ..] && Root().IsMatch(file.Text) ? ExportMatch.ByContent : ExportMatch.None;

    public ExportContent Read(ExportSource source, CancellationToken cancellation)
    {
        using var xml = new XmlCursor(SourceText.OfExport(source.File, Limits.FileBytes), cancellation);
        return new Ipc2581Reader(xml, source.File.Path, source.WantsCopper).Read();
    }

    [GeneratedRegex(SafeXml.PrologPattern + @"\s*<(\w+:)?IPC-2581[\s>]", RegexOptions.Singleline)]
    private static partial Regex Root();
}
