using System.IO.Compression;
using System.Runtime.InteropServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Folders;

/// <summary>Finds the exports in a zip archive, in memory. Of any other file, such as a Gerber, only the start is expanded.</summary>
internal sealed class Archive
{
    /// <summary>A release archive often holds the fabrication archive; nothing real goes deeper.</summary>
    private const int MostNesting = 2;

    private readonly List<Candidate> _exports = [];
    private readonly string _container;
    private readonly InputSettings _settings;
    private long _bytes;
    private int _entries;

    private Archive(string container, InputSettings settings) => (_container, _settings) = (container, settings);

    /// <summary>The exports by path, each named like <c>fab.zip/board.ipc</c>.</summary>
    public static List<Candidate> Exports(DesignFile zip, InputSettings settings, CancellationToken cancellation)
    {
        var archive = new Archive(zip.Path, settings);
        archive.Open(zip, 1, cancellation);
        return [.. archive._exports.OrderBy(export => export.Path, StringComparer.Ordinal)];
    }

    private void Open(DesignFile zip, int nesting, CancellationToken cancellation)
    {
        var bytes = MemoryMarshal.TryGetArray(zip.Content, out var array) ? array : zip.Content.ToArray();
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false));
            if ((_entries += archive.Entries.Count) > Limits.ArchiveEntries)
            {
                throw Errors.In(zip.Path, Errors.OverLimit, $"The archive holds more than {Limits.ArchiveEntries} files.", LeaveOut);
            }

            foreach (var entry in archive.Entries)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Expand(entry, zip.Path) is not { } file || FormatSniffer.Of(file) is not { } format)
                {
                    continue;
                }

                if (format != ExportFormat.Zip)
                {
                    _exports.Add(new Candidate(file, format, _container));
                }
                else if (nesting < MostNesting)
                {
                    Open(file, nesting + 1, cancellation);
                }
            }
        }
        catch (Exception bad) when (bad is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw Errors.In(zip.Path, "input.bad-archive", "The zip archive is cut off or damaged, or packed in an unusual way.", LeaveOut);
        }
    }

    private static string LeaveOut => "Make the archive again, or name it in inputs.ignore.";

    private DesignFile? Expand(ZipArchiveEntry entry, string archive)
    {
        var name = IgnoredFiles.Normalize(entry.FullName);
        var path = $"{archive}/{name}";
        if (entry.FullName is [.., '/' or '\\'] || IgnoredFiles.IsLitter(name) || IgnoredFiles.IsNamed(path, _settings.Ignore))
        {
            return null;
        }

        if (entry.IsEncrypted)
        {
            return FormatSniffer.MayBeExport(path, [])
                ? throw Errors.In(path, "input.bad-archive", "The file is protected by a password.", LeaveOut)
                : null;
        }

        using var stream = entry.Open();
        var content = new byte[Math.Clamp(entry.Length, 0, DesignReader.HeadLength)];
        stream.ReadExactly(content);
        if (!FormatSniffer.MayBeExport(path, content))
        {
            return null;
        }

        // No more than the stated length is ever read, so an archive gains nothing by understating it.
        if (entry.Length is < 0 or > Limits.ExpandedBytes || (_bytes += entry.Length) > Limits.ExpandedBytes)
        {
            var message = $"The archive's exports expand to more than {Limits.ExpandedBytes >> 20} MB.";
            throw Errors.In(archive, Errors.OverLimit, message, LeaveOut);
        }

        var head = content.Length;
        Array.Resize(ref content, (int)entry.Length);
        stream.ReadExactly(content.AsSpan(head));
        return Crc32.Of(content) == entry.Crc32 ? new DesignFile(path, content) : throw new InvalidDataException();
    }
}
