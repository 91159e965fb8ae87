using System.IO.Abstractions;
using System.IO.Compression;
using ToolchainBridge.Adapters;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Keeps the results of one design for one destination in the state folder, a zip archive each. From them a result is
/// released, an earlier one is brought back, and a damaged delivery is restored.
/// </summary>
internal sealed class RevisionStore(IFileSystem files, string root, string design, string destination)
{
    private const string IndexName = "index.json";
    private const string SummaryName = "outline.json";
    private const string FilesPrefix = "files/";

    private readonly string _folder = Path.Join(root, Sha256.OfAll(design, destination)[..32]);

    /// <exception cref="InputException">A newer release wrote it.</exception>
    public RevisionIndex ReadIndex() =>
        StoredJson.Read<RevisionIndex>(files, Path.Join(_folder, IndexName)) ?? new(1, design, destination);

    /// <summary>The index of every design and destination.</summary>
    public static List<RevisionIndex> Indexes(IFileSystem files, string root)
    {
        var stores = files.Directory.Exists(root) ? files.Directory.GetDirectories(root) : [];
        var indexes = stores.Select(folder => StoredJson.TryRead<RevisionIndex>(files, Path.Join(folder, IndexName)));
        return [.. indexes.OfType<RevisionIndex>()];
    }

    /// <summary>Writes the index, and then deletes the archives that it does not list.</summary>
    public void WriteIndex(RevisionIndex index)
    {
        StoredJson.Replace(files, Path.Join(_folder, IndexName), index, mustLast: true);
        foreach (
            var archive in files
                .Directory.GetFiles(_folder, "*.zip*")
                .Except(index.All().Select(kept => PathOf(kept.Manifest)))
        )
        {
            files.File.Delete(archive);
        }
    }

    public void Add(Manifest manifest, IReadOnlyList<OutputFile> outputs, PartialSummary? summary)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            var entries = outputs.Select(file => file with { Name = FilesPrefix + file.Name });
            foreach (
                var file in summary is null
                    ? entries
                    : entries.Append(new OutputFile(SummaryName, StoredJson.Bytes(summary)))
            )
            {
                using var entry = archive.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
                entry.Write(file.Content.Span);
            }
        }

        WholeFile.Replace(files, PathOf(manifest), bytes.GetBuffer().AsSpan(0, (int)bytes.Length), mustLast: true);
    }

    /// <summary>A result's files; null unless all are kept, each with the hash in its manifest.</summary>
    public IReadOnlyList<OutputFile>? ReadFiles(Manifest manifest)
    {
        var contents = ReadEntries(manifest, [.. manifest.Files.Select(file => FilesPrefix + manifest.NameOf(file))]);
        if (contents is null)
        {
            return null;
        }

        var isIntact = contents
            .Select(content => Sha256.Of(content))
            .SequenceEqual(manifest.Files.Select(file => file.Sha256));
        return isIntact
            ? [.. manifest.Files.Zip(contents, (file, content) => new OutputFile(manifest.NameOf(file), content))]
            : null;
    }

    /// <summary>The board and coverage behind a result; null when they were not kept.</summary>
    public PartialSummary? ReadSummary(Manifest manifest) =>
        ReadEntries(manifest, [SummaryName]) is [var summary] ? StoredJson.Parse<PartialSummary>(summary) : null;

    public void Delete()
    {
        if (files.Directory.Exists(_folder))
        {
            files.Directory.Delete(_folder, recursive: true);
        }
    }

    private string PathOf(Manifest manifest) => Path.Join(_folder, manifest.Id() + ".zip");

    private List<byte[]>? ReadEntries(Manifest manifest, List<string> names)
    {
        try
        {
            using var archive = new ZipArchive(InputFile.Open(files, PathOf(manifest)));
            return names.ConvertAll(name =>
            {
                using var entry = (archive.GetEntry(name) ?? throw new InvalidDataException()).Open();
                using var content = new MemoryStream();
                entry.CopyTo(content);
                return content.ToArray();
            });
        }
        catch (Exception failure)
            when (failure is InvalidDataException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
