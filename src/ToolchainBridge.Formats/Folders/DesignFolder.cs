using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Folders;

/// <summary>Sorts the exports from everything else that a folder holds.</summary>
internal sealed class DesignFolder(InputSettings settings, FormatCatalog formats, ICollection<Finding> findings)
{
    /// <summary>The exports by path, those in archives included.</summary>
    public List<Candidate> Exports(IEnumerable<DesignFile> files, CancellationToken cancellation)
    {
        var wanted = files
            .Where(file =>
                !IgnoredFiles.IsAlwaysIgnored(file.Path) && !IgnoredFiles.IsNamed(file.Path, settings.Ignore)
            )
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .ToLookup(file => Archive.IsNamedAsOne(file.Path));
        var archives = wanted[true];
        var plain = wanted[false];
        var loose = Candidate.Among(plain, archive: null, formats);
        WarnOfUnknownNetlists(plain, loose);

        var exports = loose
            .Concat(archives.SelectMany(archive => InArchive(archive, cancellation)))
            .Where(export => !IsOwnOutput(export))
            .OrderBy(export => export.Path, StringComparer.Ordinal)
            .ToList();

        // An archive often holds a copy of a file that lies beside it, and such a copy must not count as a second
        // export.
        return exports.FindAll(export =>
            !export.IsInArchive || IsNamed(export) || !exports.Exists(other => Supersedes(other, export))
        );
    }

    private List<Candidate> InArchive(DesignFile archive, CancellationToken cancellation)
    {
        try
        {
            return Archive.Exports(archive, settings, formats, findings, cancellation);
        }
        catch (InputException bad) when (archive.Path.Contains('/') || !Archive.IsNamedAsZip(archive.Path))
        {
            // A sub-folder's archive is more likely data sheets than the design, and a tar archive may be firmware.
            findings.Add(bad.AsWarning());
            return [];
        }
    }

    private void WarnOfUnknownNetlists(IEnumerable<DesignFile> files, List<Candidate> exports)
    {
        var unknown = files
            .Select(file => file.Path)
            .Where(path => path.EndsWith(".net", StringComparison.OrdinalIgnoreCase) && !path.Contains('/'))
            .Except(exports.Select(export => export.Path));
        foreach (var path in unknown)
        {
            var error = Errors.At(
                path,
                1,
                1,
                "input.unknown-format",
                "The file is not a netlist in a supported format."
            );
            findings.Add(error.AsWarning());
        }
    }

    /// <summary>What we write as IPC-D-356 would pass for an export of the board.</summary>
    private static bool IsOwnOutput(Candidate export) => export.File.Content.Span.StartsWith("C  ToolchainBridge "u8);

    private bool IsNamed(Candidate export) =>
        new[] { settings.Board, settings.Ipc356, settings.Netlist }
            .OfType<string>()
            .Any(name => export.IsCalled(name, StringComparison.OrdinalIgnoreCase));

    private static bool Supersedes(Candidate other, Candidate archived) =>
        (!other.IsInArchive || string.CompareOrdinal(other.Path, archived.Path) < 0)
        && (!other.IsInSubfolder || archived.IsInSubfolder)
        && HaveSameBytes(other.File, archived.File)
        && other.Companions.Count == archived.Companions.Count
        && other.Companions.Zip(archived.Companions, HaveSameBytes).All(isSame => isSame);

    private static bool HaveSameBytes(DesignFile one, DesignFile other) =>
        one.Content.Span.SequenceEqual(other.Content.Span);
}
