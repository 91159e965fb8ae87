using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>IPC-D-356 and 356A, the netlist for bare-board test.</summary>
internal sealed partial class Ipc356Format(InputSettings settings) : IExportFormat
{
    public string Name => "ipc356";

    public ExportAuthority Authority => ExportAuthority.TestNetlist;

    public ExportMatch Recognise(FileStart file) =>
        file.Text switch
        {
            ['C' or 'c' or 'P' or 'p' or '3', ..] when Start().IsMatch(file.Text) => ExportMatch.ByContent,
            ['C' or 'c', ..]
                when file.Bytes.Length >= Limits.HeadBytes
                    && !NotComment().IsMatch(file.Text)
                    && file.Bytes.Length < Limits.PreambleBytes => ExportMatch.Undecided,

            // IPC-2581, which is XML, is also saved as .ipc.
            not ['<', ..] when file.HasExtension(".d356", ".356", ".ipc356", ".ipc") => ExportMatch.ByName,
            _ => ExportMatch.None,
        };

    public ExportContent Read(ExportSource source, CancellationToken cancellation) =>
        new Ipc356Reader(SourceText.OfExport(source.File, Limits.NetlistBytes)).Read(
            settings,
            source.WantsCopper,
            cancellation
        );

    /// <summary>Comments, then a parameter that writers start with, or a test record.</summary>
    [GeneratedRegex(
        @"^(?>C(?![a-z]).*\n\s*)*"
            + @"(P[ \t]+(JOB|CODE|UNITS|VER|DIM|FORM|TITLE|NUM|REV|TOL|IMAGE|NNAME\w+)\b|3[0126]7.{10,60}X[-+ 0-9]{7,9}Y)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Start();

    [GeneratedRegex(
        @"^(?!C(?![a-z]))\S",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Multiline
    )]
    private static partial Regex NotComment();
}
