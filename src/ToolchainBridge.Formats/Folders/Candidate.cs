using ToolchainBridge.Designs;

namespace ToolchainBridge.Formats.Folders;

/// <summary>A file that is meant as an export, not read yet.</summary>
/// <param name="Container">The path of the file on disk: its own, or that of the archive that holds it.</param>
internal sealed record Candidate(DesignFile File, ExportFormat Format, string Container)
{
    public string Path => File.Path;

    public bool IsInArchive => Container != Path;

    public bool IsInSubfolder => Container.Contains('/');
}
