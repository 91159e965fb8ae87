using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>Reads what a command line calls DESIGN: a folder of exports, or one export.</summary>
internal static class DesignLoader
{
    /// <param name="settingsFile">Replaces the design's own tbridge.json.</param>
    /// <exception cref="InputException">The design is missing or bad, or its settings are as a whole.</exception>
    public static LoadedDesign Load(
        IFileSystem files,
        string design,
        string? settingsFile,
        CancellationToken cancellation
    ) => Load(files, design, settingsFile, partsFolder: null, ReadOptions.Default, cancellation);

    /// <inheritdoc cref="Load(IFileSystem, string, string?, CancellationToken)"/>
    /// <param name="partsFolder">The site's part models.</param>
    public static LoadedDesign Load(
        IFileSystem files,
        string design,
        string? settingsFile,
        string? partsFolder,
        ReadOptions reading,
        CancellationToken cancellation
    )
    {
        if (!files.Path.Exists(design))
        {
            throw new InputException(
                new Finding(Severity.Error, "file.missing", "There is no such folder or file.") { File = design }
            );
        }

        var path = Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(design));
        var isFolder = files.Directory.Exists(path);
        var sources = new DesignSources(isFolder ? path : Path.GetDirectoryName(path)!)
        {
            SiteParts = partsFolder,
            Reading = reading,
        };
        var reader = new SnapshotReader(files, sources, ListingLimits.None, cancellation);
        var snapshot = isFolder ? reader.Take(settingsFile) : reader.TakeExport(Path.GetFileName(path), settingsFile);
        try
        {
            return Load(snapshot, cancellation);
        }
        catch (InputException bad) when (bad.Findings is [{ Code: "input.no-export", File: null } none])
        {
            var cause = isFolder
                ? "This folder holds no board or netlist."
                : "This is not a board or netlist in a supported format.";
            throw new InputException(none with { File = design, Message = cause });
        }
    }

    /// <inheritdoc cref="Load(IFileSystem, string, string?, CancellationToken)" path="/exception"/>
    public static LoadedDesign Load(DesignSnapshot snapshot, CancellationToken cancellation)
    {
        var design = DesignReader.Read(
            snapshot.Exports,
            snapshot.Library,
            snapshot.Settings.Inputs,
            snapshot.Reading,
            cancellation
        );
        var aboutFolder = snapshot.Findings.Where(finding =>
            finding.Code != StaleNetlists.Code || design.UsedFiles.Contains(finding.File)
        );
        List<Finding> findings = [.. aboutFolder, .. UnreadSettings.Check(snapshot, design), .. design.Findings];
        return new LoadedDesign(snapshot, design with { Findings = findings }, cancellation);
    }
}
