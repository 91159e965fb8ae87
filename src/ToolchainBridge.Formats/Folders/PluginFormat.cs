using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Folders;

/// <summary>
/// Wraps a plugin's format, so that a fault in it is an error about one file and never a stack trace.
/// </summary>
internal sealed class PluginFormat(IExportFormat plugin) : IExportFormat
{
    public string Name => plugin.Name;

    public ExportAuthority Authority => plugin.Authority;

    public int FolderDepth => plugin.FolderDepth;

    public ExportMatch Recognise(FileStart file) => Guarded(file.Path, () => plugin.Recognise(file));

    public ExportContent? Read(ExportSource source, CancellationToken cancellation) =>
        Guarded(source.File.Path, () => plugin.Read(source, cancellation) switch
            {
                null => null,
                { Device: not null } content when Authority == ExportAuthority.ScanDevice => content,
                { Board: { } board } content when Authority != ExportAuthority.ScanDevice => new DraftContent(
                    content.Description,
                    board.ToDraft(source.File.Path)
                )
                {
                    Findings = content.Findings,
                },
                _ => throw new InvalidOperationException(
                    $"Its result lacks the board or device that the authority {Authority} requires."
                ),
            });

    private T Guarded<T>(string path, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            var message = $"The plugin for the format {Name} failed on this file. {failure.Message}";
            throw Errors.In(
                path,
                "plugin.reader-failed",
                message,
                "Tell the plugin's author, or add the file to inputs.ignore."
            );
        }
    }
}
