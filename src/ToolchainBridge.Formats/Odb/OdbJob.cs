using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.Lzw;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// The members of one job, by their paths within it. One that is compressed is expanded only when it is opened.
/// </summary>
internal sealed class OdbJob
{
    private readonly Dictionary<string, DesignFile> _members = new(StringComparer.OrdinalIgnoreCase);
    private readonly ExportSource _source;
    private readonly CancellationToken _cancellation;
    private long _expandedBytes;

    public OdbJob(ExportSource source, CancellationToken cancellation)
    {
        _source = source;
        _cancellation = cancellation;
        foreach (var file in source.Companions.Append(source.File))
        {
            _members[file.Path[source.Folder.Length..]] = file;
        }
    }

    /// <summary>What findings call the job.</summary>
    public string Path => _source.Folder.Length > 0 ? _source.Folder[..^1] : _source.File.Path;

    /// <summary>Whether a member that states no units is in millimetres.</summary>
    public bool IsMetric { get; set; }

    public bool Has(string member) => Find(member) is not null;

    public OdbRecords? Open(string member)
    {
        _cancellation.ThrowIfCancellationRequested();
        return Find(member) is { } file ? new OdbRecords(SourceText.Of(Expand(file)), IsMetric, _cancellation) : null;
    }

    public OdbRecords Require(string member) =>
        Open(member)
        ?? throw Errors.In(
            _source.Folder + member,
            Errors.CutOff,
            "The ODB++ job lacks this file.",
            Errors.ExportAgain
        );

    private DesignFile? Find(string member) =>
        _members.GetValueOrDefault(member) ?? _members.GetValueOrDefault(member + ".Z");

    private DesignFile Expand(DesignFile file)
    {
        if (file.Content.Span is not [0x1F, 0x9D, ..])
        {
            return file;
        }

        using var expanded = new MemoryStream();
        try
        {
            using var lzw = new LzwInputStream(file.Content.AsStream());
            var buffer = new byte[16 << 10];
            while (lzw.Read(buffer, 0, buffer.Length) is > 0 and var length)
            {
                _cancellation.ThrowIfCancellationRequested();
                if ((_expandedBytes += length) > Limits.ExpandedBytes)
                {
                    var message = $"The job's compressed files expand to more than {Limits.ExpandedBytes >> 20} MB.";
                    throw Errors.In(file.Path, Errors.OverLimit, message);
                }

                expanded.Write(buffer, 0, length);
            }
        }
        catch (Exception bad) when (bad is SharpZipBaseException or IndexOutOfRangeException or ArgumentException)
        {
            throw Errors.In(
                file.Path,
                "input.bad-archive",
                "The compressed file is cut off or damaged.",
                Errors.ExportAgain
            );
        }

        return new DesignFile(file.Path, expanded.GetBuffer().AsMemory(0, (int)expanded.Length));
    }
}
