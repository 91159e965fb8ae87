using System.IO.Abstractions;
using ToolchainBridge.Adapters.Report;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// The page of <c>diagnose --html</c>. The test bench has no design, so the picture of the board comes from a report
/// that was delivered with the test, if there is one. Putting it in the test's own files would make testers reload
/// whenever the layout changes.
/// </summary>
internal static class FaultReport
{
    private const int MostBytes = 256 << 20;

    /// <summary>
    /// Beside the test as a profile delivers it, in the output of <c>run</c>, and beside that output's <c>svf</c>
    /// folder.
    /// </summary>
    private static readonly string[] Folders = [".", "report", "../report"];

    /// <inheritdoc cref="FaultPage.Write"/>
    /// <param name="dir">The folder that holds the test.</param>
    public static string Write(
        IFileSystem files,
        string dir,
        string title,
        string verdict,
        IReadOnlyList<Fault> faults,
        IReadOnlyList<Place> places
    )
    {
        var reports = Folders.Select(folder =>
            Read(files, files.Path.GetFullPath(files.Path.Combine(dir, folder, FaultPage.ReportName)))
        );
        return FaultPage.Write(title, verdict, faults, places, reports.OfType<string>());
    }

    /// <summary>A report that cannot be read costs only the fuller picture, and the page says so.</summary>
    private static string? Read(IFileSystem files, string path)
    {
        try
        {
            return files.FileInfo.New(path) is { Exists: true, Length: > 0 and <= MostBytes }
                ? files.File.ReadAllText(path)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
