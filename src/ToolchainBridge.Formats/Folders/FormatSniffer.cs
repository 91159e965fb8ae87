using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Formats.Folders;

/// <summary>
/// Says what a file is meant to be. Its start decides, since <c>.net</c> may be KiCad's or IPC-D-356 and <c>.txt</c> occurs. Failing
/// that, an extension that has only one meaning does, so that a damaged export is refused by its reader and not passed over.
/// </summary>
internal static partial class FormatSniffer
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>How far comments are followed in search of a file's first statement.</summary>
    private const int LongestPreamble = 1 << 20;

    public static ExportFormat? Of(DesignFile file)
    {
        var text = Head(file.Content.Span, DesignReader.HeadLength);
        return Of(file.Path, IsAllComments(text) ? Head(file.Content.Span, LongestPreamble) : text);
    }

    /// <summary>Whether a file that starts so may turn out to be an export.</summary>
    public static bool MayBeExport(string path, ReadOnlySpan<byte> head)
    {
        var text = Head(head, DesignReader.HeadLength);
        return Of(path, text) is not null || (head.Length >= DesignReader.HeadLength && IsAllComments(text));
    }

    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    public static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static ExportFormat? Of(string path, string text) =>
        HasExtension(path, ".zip") ? ExportFormat.Zip : ByContent(text) ?? ByName(path, text);

    private static ExportFormat? ByContent(string text) =>
        text switch
        {
            ['(', ..] when KiCadKeyword().Match(text) is { Success: true } keyword => keyword.Groups[1].Value == "export"
                ? ExportFormat.KicadNetlist
                : ExportFormat.KicadBoard,
            ['#' or '(', ..] when LegacyHeader().IsMatch(text) => ExportFormat.KicadLegacyNetlist,
            ['<', ..] when XmlRoot().IsMatch(text) => ExportFormat.KicadXmlNetlist,
            _ when BsdlStart().IsMatch(WithoutVhdlComments(text)) => ExportFormat.Bsdl,
            ['C' or 'c' or 'P' or 'p' or '3', ..] when Ipc356Start().IsMatch(text) => ExportFormat.Ipc356,
            _ => null,
        };

    private static ExportFormat? ByName(string path, string text) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".KICAD_PCB" => ExportFormat.KicadBoard,

            // IPC-2581, which is XML, is also saved as .ipc.
            ".D356" or ".356" or ".IPC356" or ".IPC" when !text.StartsWith('<') => ExportFormat.Ipc356,

            // A package of a maker's own cell types comes with some BSDL files, and describes no device.
            ".BSD" or ".BSDL" or ".BSM" when !WithoutVhdlComments(text).StartsWith("package", StringComparison.OrdinalIgnoreCase) =>
                ExportFormat.Bsdl,

            // Many tools write a .net file, but none writes one that is empty, binary or the first letters of KiCad's.
            ".NET" when "(export".StartsWith(text.TrimEnd(), StringComparison.Ordinal) || text.Contains('\0') => ExportFormat.KicadNetlist,
            _ => null,
        };

    private static string Head(ReadOnlySpan<byte> bytes, int most) =>
        Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes[..Math.Min(bytes.Length, most)].ToArray()).Span).Replace('\r', '\n').TrimStart();

    private static bool IsAllComments(string text) =>
        text switch
        {
            ['-', '-', ..] => WithoutVhdlComments(text).Length < 200,
            ['C' or 'c', ..] => !NotIpc356Comment().IsMatch(text),
            _ => false,
        };

    private static string WithoutVhdlComments(string text) => VhdlComment().Replace(text, "").TrimStart();

    [GeneratedRegex(@"^\(\s*(kicad_pcb|export)(?![^\s(])")]
    private static partial Regex KiCadKeyword();

    [GeneratedRegex(@"^(#|\(\s*\{)\s*EESchema\s+Netlist\s+Version", AnyCase)]
    private static partial Regex LegacyHeader();

    [GeneratedRegex(
        @"^(?>\s*(<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>))*"
            + @"\s*<export(\s+version\s*=\s*.[A-Z].\s*>|[^>]*>\s*<(design|components)\b)",
        RegexOptions.Singleline
    )]
    private static partial Regex XmlRoot();

    [GeneratedRegex("--.*")]
    private static partial Regex VhdlComment();

    /// <summary>The generic is what tells BSDL from the rest of VHDL.</summary>
    [GeneratedRegex(@"^((package|library|use)\s[\s\S]*?;\s*)?entity\s+\w+\s+is\s+generic\s*\(\s*PHYSICAL_PIN_MAP\b", AnyCase)]
    private static partial Regex BsdlStart();

    /// <summary>Comments, then a parameter that writers start with, or a test record.</summary>
    [GeneratedRegex(
        @"^(?>C(?![a-z]).*\n\s*)*"
            + @"(P[ \t]+(JOB|CODE|UNITS|VER|DIM|FORM|TITLE|NUM|REV|TOL|IMAGE|NNAME\w+)\b|3[0126]7.{10,60}X[-+ 0-9]{7,9}Y)",
        AnyCase
    )]
    private static partial Regex Ipc356Start();

    [GeneratedRegex(@"^(?!C(?![a-z]))\S", AnyCase | RegexOptions.Multiline)]
    private static partial Regex NotIpc356Comment();
}
