using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Orcad;

/// <summary>
/// The three files that OrCAD Capture and Allegro's packager write for layout: the nets, the parts and their
/// primitives.
/// </summary>
internal sealed partial class OrcadNetlistFormat : IExportFormat
{
    private static readonly FileKind Nets = new("EXPANDEDNETLIST", "pstxnet");
    private static readonly FileKind Parts = new("EXPANDEDPARTLIST", "pstxprt");
    private static readonly FileKind Primitives = new("LIBRARY_PARTS", "pstchip");

    public string Name => "orcad-netlist";

    public ExportAuthority Authority => ExportAuthority.Schematic;

    public ExportMatch Recognise(FileStart file) =>
        file switch
        {
            // Each export keeps the files of the one before it as pstxnet.dat,1 and so on.
            _ when Backup().IsMatch(file.Path) => ExportMatch.None,
            _ when Nets.Starts(file.Text) => ExportMatch.ByContent,
            _ when Parts.Starts(file.Text) || Primitives.Starts(file.Text) => ExportMatch.Companion,
            _ when Nets.Names(file.Path) => ExportMatch.ByName,
            _ when Parts.Names(file.Path) || Primitives.Names(file.Path) => ExportMatch.Companion,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation)
    {
        PstScanner Open(DesignFile file, FileKind kind) =>
            new(SourceText.OfExport(file, Limits.NetlistBytes), kind.Type, cancellation);

        var nets = Open(source.File, Nets);
        var parts = Companion(source, Parts);
        var primitives = Companion(source, Primitives);
        var reader = new OrcadNetlistReader();
        if (parts is not null)
        {
            reader.ReadParts(
                Open(parts, Parts),
                primitives is null ? null : OrcadPrimitive.ReadAll(Open(primitives, Primitives))
            );
        }

        return new DraftContent("OrCAD or Allegro netlist", reader.ReadNets(nets, source.File.Path))
        {
            Findings =
                parts is null || primitives is null
                    ? [Incomplete(source.File.Path, parts is null ? Parts : Primitives)]
                    : [],
        };
    }

    /// <summary>
    /// The file of a kind that lies beside the nets. Of several, it is the one that is named as they are.
    /// </summary>
    private static DesignFile? Companion(ExportSource source, FileKind kind)
    {
        var beside = source
            .Companions.Where(file => file.Path.IndexOf('/', source.Folder.Length) < 0)
            .Where(file => kind.Names(file.Path) || kind.Starts(Head(file)))
            .ToList();
        var expected =
            source.Folder
            + source
                .File.Path[source.Folder.Length..]
                .Replace(Nets.Stem, kind.Stem, StringComparison.OrdinalIgnoreCase);
        if (beside.Count <= 1)
        {
            return beside.FirstOrDefault();
        }

        var message =
            $"Several files could be its {kind.Stem}.dat: {Prose.List(beside.ConvertAll(file => file.Path))}.";
        return beside.Find(file => file.Path.Equals(expected, StringComparison.OrdinalIgnoreCase))
            ?? throw Errors.In(
                source.File.Path,
                "input.rival-exports",
                message,
                "Keep one, or add the others to inputs.ignore."
            );
    }

    private static string Head(DesignFile file) =>
        Encoding.UTF8.GetString(
            TextDecoder.ToUtf8(file.Content[..Math.Min(file.Content.Length, Limits.HeadBytes)]).Span
        );

    private static Finding Incomplete(string path, FileKind missing) =>
        new(
            Severity.Warning,
            "orcad.incomplete",
            $"This file was read without {missing.Stem}.dat, so its parts have no values or pin types."
        )
        {
            File = path,
            Remedy = "Put pstxnet.dat, pstxprt.dat and pstchip.dat in one folder, and read that folder.",
        };

    [GeneratedRegex(
        @"^\s*(?:\{[^}]*\}\s*)*FILE_TYPE\s*=\s*(\w+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FileType();

    [GeneratedRegex(@"\.dat,[0-9]+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Backup();

    private sealed record FileKind(string Type, string Stem)
    {
        public bool Starts(string text) =>
            FileType().Match(text).Groups[1].ValueSpan.Equals(Type, StringComparison.OrdinalIgnoreCase);

        public bool Names(string path) => path.EndsWith($"{Stem}.dat", StringComparison.OrdinalIgnoreCase);
    }
}
