using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Folders;

/// <summary>Sorts the exports from everything else that a folder holds.</summary>
internal static class DesignFolder
{
    /// <summary>The exports by path, those in archives included.</summary>
    public static List<Candidate> Exports(
        IEnumerable<DesignFile> files,
        InputSettings settings,
        ICollection<Finding> findings,
        CancellationToken cancellation
    )
    {
        List<Candidate> exports = [];
        var wanted = files.Where(file => !DesignReader.IsIgnored(file.Path, settings));
        foreach (var file in wanted.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            try
            {
                var found = In(file, settings, cancellation);
                exports.AddRange(found.Where(export => !IsOwnOutput(export)));
                if (found.Count == 0 && FormatSniffer.HasExtension(file.Path, ".net") && !file.Path.Contains('/'))
                {
                    const string Message = "The file is neither a KiCad netlist nor IPC-D-356, and is not read.";
                    findings.Add(
                        new Finding(Severity.Warning, "input.unknown-format", Message)
                        {
                            File = file.Path,
                            Line = 1,
                            Column = 1,
                        }
                    );
                }
            }
            catch (InputException bad) when (file.Path.Contains('/'))
            {
                // A sub-folder's archive is more likely data sheets than the design.
                findings.Add(bad.Findings[0] with { Severity = Severity.Warning });
            }
        }

        // An archive often holds a copy of a file that lies beside it, and a copy is no rival.
        return exports.FindAll(export =>
            !export.IsInArchive || IsNamed(export, settings) || !exports.Exists(other => Supersedes(other, export))
        );
    }

    /// <summary>The exports in one file: itself, those that it holds, or none.</summary>
    public static List<Candidate> In(DesignFile file, InputSettings settings, CancellationToken token) =>
        FormatSniffer.Of(file) switch
        {
            null => [],
            ExportFormat.Zip => Archive.Exports(file, settings, token),
            var format => [new Candidate(file, format.Value, file.Path)],
        };

    /// <summary>The probe points that we write as IPC-D-356 are one pad a net, and would pass for a board.</summary>
    private static bool IsOwnOutput(Candidate export) => export.File.Content.Span.StartsWith("C  ToolchainBridge "u8);

    private static bool IsNamed(Candidate export, InputSettings settings) =>
        new[] { settings.Board, settings.Ipc356, settings.Netlist }.Any(name =>
            export.Path.Equals(IgnoredFiles.Normalize(name ?? ""), StringComparison.OrdinalIgnoreCase)
        );

    private static bool Supersedes(Candidate other, Candidate archived) =>
        (!other.IsInArchive || string.CompareOrdinal(other.Path, archived.Path) < 0)
        && (!other.IsInSubfolder || archived.IsInSubfolder)
        && other.File.Content.Span.SequenceEqual(archived.File.Content.Span);
}
