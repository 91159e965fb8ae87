using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Bills;
using ToolchainBridge.Formats.Bsdl;
using ToolchainBridge.Formats.Ipc2581;
using ToolchainBridge.Formats.Ipc356;
using ToolchainBridge.Formats.KiCad.Boards;
using ToolchainBridge.Formats.KiCad.Netlists;
using ToolchainBridge.Formats.Odb;
using ToolchainBridge.Formats.Orcad;
using ToolchainBridge.Formats.Protel;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Folders;

/// <summary>The formats that are read, the most preferred first, and which of them a file is meant to be.</summary>
internal sealed class FormatCatalog
{
    private readonly IExportFormat[] _primary;
    private readonly IExportFormat[] _all;

    public FormatCatalog(InputSettings settings, ReadOptions options)
    {
        _primary =
        [
            new KiCadBoardFormat(),
            new KiCadNetlistFormat(),
            new KiCadXmlNetlistFormat(),
            new KiCadLegacyNetlistFormat(),
            new BsdlFormat(),
            new Ipc356Format(settings),
        ];
        _all =
        [
            .. _primary,
            // Layouts.
            new OdbFormat(),
            new Ipc2581Format(),
            // Schematic netlists.
            new OrcadNetlistFormat(),
            new ProtelNetlistFormat(),
            new WireListFormat(),
            // Bills of materials.
            new BillFormat(settings),
            .. options.PluginFormats.Select(plugin => new PluginFormat(plugin)),
        ];
    }

    /// <summary>
    /// Whether a format is one of KiCad's, IPC-D-356 or BSDL. Folders often hold exports of the others as by-products,
    /// which must not fail a design that these describe.
    /// </summary>
    public bool IsPrimary(IExportFormat format) => _primary.Contains(format);

    public IEnumerable<string> Names => _all.Select(format => format.Name);

    public int RankOf(IExportFormat format) => Array.IndexOf(_all, format);

    /// <summary>Whether a file that starts so may turn out to be an export, a part of one, or an archive.</summary>
    public bool CanMatter(string path, ReadOnlyMemory<byte> head) =>
        Archive.IsNamedAsOne(path) || Claim(path, head, Limits.HeadBytes).Match != ExportMatch.None;

    /// <summary>The format that has the best claim to a file, and what the file is to it.</summary>
    public (IExportFormat Format, ExportMatch Match) Claim(DesignFile file)
    {
        var claim = Claim(file.Path, file.Content, Limits.HeadBytes);
        return claim.Match == ExportMatch.Undecided
            ? Claim(file.Path, file.Content, Limits.PreambleBytes, isLastLook: true)
            : claim;
    }

    private (IExportFormat Format, ExportMatch Match) Claim(
        string path,
        ReadOnlyMemory<byte> content,
        int most,
        bool isLastLook = false
    )
    {
        var bytes = content[..Math.Min(content.Length, most)];
        var start = new FileStart
        {
            Path = path,
            Bytes = bytes,
            Text = Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes).Span).Replace('\r', '\n').TrimStart(),
        };
        return _all.Select(format => (Format: format, Match: format.Recognise(start)))
            .Select(claim =>
                isLastLook && claim.Match == ExportMatch.Undecided ? (claim.Format, Match: ExportMatch.None) : claim
            )
            .MaxBy(claim => claim.Match);
    }
}
