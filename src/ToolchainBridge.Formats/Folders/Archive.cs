using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Folders;

/// <summary>
/// Finds the exports in a zip or tar archive. All is done in memory and links are skipped, so no member can reach
/// outside. Of a file that is not an export, such as a Gerber, only the start is kept.
/// </summary>
internal sealed class Archive
{
    /// <summary>A release archive often holds the fabrication archive; nothing real goes deeper.</summary>
    private const int MostNesting = 2;

    private const string BadArchive = "input.bad-archive";
    private const string LeaveOut = "Create the archive again, or add it to inputs.ignore.";

    private static readonly string[] Extensions = [".zip", ".tgz", ".tar.gz", ".tar"];

    private readonly List<DesignFile> _members = [];
    private readonly InputSettings _settings;
    private readonly FormatCatalog _formats;
    private readonly ICollection<Finding> _findings;
    private readonly CancellationToken _cancellation;
    private long _keptBytes;
    private long _tarBytes;
    private int _entries;

    private Archive(
        InputSettings settings,
        FormatCatalog formats,
        ICollection<Finding> findings,
        CancellationToken cancellation
    )
    {
        _settings = settings;
        _formats = formats;
        _findings = findings;
        _cancellation = cancellation;
    }

    public static bool IsNamedAsOne(string path) =>
        Extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    public static bool IsNamedAsZip(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The exports by path, each named like <c>fab.zip/board.ipc</c>.</summary>
    public static List<Candidate> Exports(
        DesignFile file,
        InputSettings settings,
        FormatCatalog formats,
        ICollection<Finding> findings,
        CancellationToken cancellation
    )
    {
        var archive = new Archive(settings, formats, findings, cancellation);
        archive.Open(file, 1);
        return Candidate.Among(archive._members, file.Path, formats);
    }

    /// <summary>The content decides, since tools save a zip as .tgz and a .tgz as .zip.</summary>
    private void Open(DesignFile file, int nesting)
    {
        var content = file.Content.Span;
        var isZip = FileSignatures.IsZip(content) || (IsNamedAsZip(file.Path) && !FileSignatures.IsGzip(content));
        try
        {
            using var stream = file.Content.AsStream();
            if (isZip)
            {
                ReadZip(stream, file.Path, nesting);
            }
            else
            {
                using var tar = FileSignatures.IsGzip(content)
                    ? new GZipStream(stream, CompressionMode.Decompress)
                    : (Stream)stream;
                ReadTar(tar, file.Path, nesting);
            }
        }
        catch (Exception bad) when (IsDamage(bad))
        {
            var message = $"The {(isZip ? "zip" : "tar")} archive is cut off or damaged, or packed in an unusual way.";
            throw Errors.In(file.Path, BadArchive, message, LeaveOut);
        }
    }

    private static bool IsDamage(Exception failure) =>
        failure
            is InvalidDataException
                or IOException
                or ArgumentException
                or NotSupportedException
                or FormatException
                or OverflowException
                or InvalidOperationException;

    private void ReadZip(Stream stream, string path, int nesting)
    {
        using var zip = new ZipArchive(stream);
        Count(zip.Entries.Count, path);
        foreach (var entry in zip.Entries.Where(entry => entry.FullName is not [.., '/' or '\\']))
        {
            if (PathOf(entry.FullName, path) is not { } member)
            {
                continue;
            }

            if (entry.IsEncrypted)
            {
                RefuseIfItMatters(member);
                continue;
            }

            using var data = entry.Open();
            if (Expand(data, entry.Length, member, path) is { } file)
            {
                Keep(
                    Crc32.HashToUInt32(file.Content.Span) == entry.Crc32 ? file : throw new InvalidDataException(),
                    nesting
                );
            }
        }
    }

    private void RefuseIfItMatters(string encrypted)
    {
        if (_formats.CanMatter(encrypted, ReadOnlyMemory<byte>.Empty))
        {
            throw Errors.In(encrypted, BadArchive, "The file is protected by a password.", LeaveOut);
        }
    }

    private void ReadTar(Stream stream, string path, int nesting)
    {
        using var tar = new TarReader(stream, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            Count(1, path);

            // Tar has no index, so a member that is skipped must be expanded too.
            if ((_tarBytes += entry.Length) > Limits.TarBytes)
            {
                throw Errors.In(
                    path,
                    Errors.OverLimit,
                    $"The archive expands to more than {Limits.TarBytes >> 20} MB.",
                    LeaveOut
                );
            }

            var isFile =
                entry.EntryType
                is TarEntryType.RegularFile
                    or TarEntryType.V7RegularFile
                    or TarEntryType.ContiguousFile;
            if (
                isFile
                && PathOf(entry.Name, path) is { } member
                && Expand(entry.DataStream ?? Stream.Null, entry.Length, member, path) is { } file
            )
            {
                Keep(file, nesting);
            }
        }

        // Gzip checks its checksum only at its end, which lies beyond tar's padding.
        stream.ReadAtLeast(new byte[Limits.PreambleBytes], Limits.PreambleBytes, throwOnEndOfStream: false);
    }

    private void Count(int entries, string archive)
    {
        if ((_entries += entries) > Limits.ArchiveEntries)
        {
            throw Errors.In(
                archive,
                Errors.OverLimit,
                $"The archive holds more than {Limits.ArchiveEntries} files.",
                LeaveOut
            );
        }
    }

    /// <summary>A member's path in the design; null for one that is never read.</summary>
    private string? PathOf(string entry, string archive)
    {
        _cancellation.ThrowIfCancellationRequested();
        var name = IgnoredFiles.Normalize(entry);
        var path = $"{archive}/{name}";
        if (IgnoredFiles.IsAlwaysIgnored(name) || IgnoredFiles.IsNamed(path, _settings.Ignore))
        {
            return null;
        }

        if (path.EndsWith("/tbridge.json", StringComparison.OrdinalIgnoreCase))
        {
            _findings.Add(
                new Finding(Severity.Info, DesignReader.ArchivedSettings, "Settings in an archive are not read.")
                {
                    File = path,
                }
            );
        }

        return path;
    }

    /// <summary>The whole of a member; null when its start shows that it cannot matter.</summary>
    private DesignFile? Expand(Stream data, long length, string path, string archive)
    {
        var content = new byte[Math.Clamp(length, 0, Limits.HeadBytes)];
        data.ReadExactly(content);
        if (!_formats.CanMatter(path, content))
        {
            return null;
        }

        // No more than the stated length is ever read, so an archive gains nothing by understating it.
        if (length is < 0 or > Limits.ExpandedBytes || (_keptBytes += length) > Limits.ExpandedBytes)
        {
            var message = $"The archive's exports expand to more than {Limits.ExpandedBytes >> 20} MB.";
            throw Errors.In(archive, Errors.OverLimit, message, LeaveOut);
        }

        var head = content.Length;
        Array.Resize(ref content, (int)length);
        data.ReadExactly(content.AsSpan(head));
        return new DesignFile(path, content);
    }

    private void Keep(DesignFile file, int nesting)
    {
        if (!IsNamedAsOne(file.Path))
        {
            _members.Add(file);
            return;
        }

        try
        {
            if (nesting < MostNesting)
            {
                Open(file, nesting + 1);
            }
        }
        catch (InputException bad) when (!IsNamedAsZip(file.Path))
        {
            _findings.Add(bad.AsWarning());
        }
    }
}
