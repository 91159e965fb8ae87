namespace ToolchainBridge.Readers;

/// <summary>
/// Recognises and reads the exports of one format. The host finds the files, opens archives, chooses among rivals and
/// merges the results. A plugin's class needs a public constructor with no arguments, and may be called for several
/// designs at once.
/// </summary>
public interface IExportFormat
{
    /// <summary>Its name in <c>inspect --json</c> and in messages, such as <c>kicad-board</c>.</summary>
    string Name { get; }

    /// <summary>Which facts it is trusted for when a design holds several exports.</summary>
    ExportAuthority Authority { get; }

    /// <summary>
    /// For an export that is a tree of folders: how many of them stand between its top and the file that it is
    /// recognised by, counting the top. It is 2 for <c>job/matrix/matrix</c>, and 0 for an export whose files lie side
    /// by side.
    /// </summary>
    int FolderDepth => 0;

    /// <summary>
    /// Says what a file is to this format. It is asked of every file of a design, so it must be quick.
    /// </summary>
    ExportMatch Recognise(FileStart file);

    /// <summary>Reads an export: the same content for the same bytes.</summary>
    /// <returns>Null when the whole file shows that it is no export after all, as a spreadsheet may.</returns>
    /// <exception cref="Findings.InputException">The export is empty, cut off or garbled.</exception>
    ExportContent? Read(ExportSource source, CancellationToken cancellation);
}
