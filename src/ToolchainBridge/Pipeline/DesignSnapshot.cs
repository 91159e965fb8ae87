using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// The bytes of all of a design's inputs, each read once, so that hashes and results are of the same content.
/// </summary>
/// <param name="Exports">The files of the design's folder that the readers may want.</param>
internal sealed record DesignSnapshot(
    string Name,
    DesignFile? SettingsFile,
    DesignSettings Settings,
    IReadOnlyList<DesignFile> Exports
)
{
    private readonly Dictionary<DesignFile, FileHash> _hashes = [];

    /// <summary>The files of its BSDL libraries, with paths relative to their library.</summary>
    public IReadOnlyList<DesignFile> Library { get; init; } = [];

    /// <summary>How its exports are to be read.</summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>The file that <c>probe.machine</c> names, if there is one.</summary>
    public DesignFile? Machine { get; init; }

    /// <summary>The file that <c>bist.activity</c> names, if there is one.</summary>
    public StreamedFile? Activity { get; init; }

    /// <summary>The user's part models. Those of a later folder beat those of an earlier one.</summary>
    public IReadOnlyList<ModelFolder> Models { get; init; } = [];

    /// <summary>What is wrong in the settings of single planners.</summary>
    public IReadOnlyList<SettingFault> SettingFaults { get; init; } = [];

    /// <summary>What was left out.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The files that are named like settings and were not read.</summary>
    public IReadOnlyList<string> UnreadSettings { get; init; } = [];

    /// <summary>Whether its folder holds any file at all that is not ignored.</summary>
    public bool HasFiles { get; init; }

    public bool IsEmpty => Exports.Count == 0 && SettingsFile is null && Findings.Count == 0;

    /// <summary>A hash that differs whenever the results could.</summary>
    public string Digest() =>
        Sha256.OfAll([
            Name,
            .. UnreadSettings,
            .. new[] { SettingsHashes(), Exports.Select(HashOf), Library.Select(HashOf) }.Select(FileHash.Digest),
            .. Models.Select(folder => FileHash.Digest(folder.Files.Select(HashOf))),
            .. Findings
                .Concat(Models.SelectMany(folder => folder.Errors))
                .Concat(SettingFaults.Select(fault => fault.Error))
                .Select(finding => finding.ToString()),
        ]);

    /// <summary>The settings, the files that they name, and the part models.</summary>
    public IEnumerable<FileHash> SettingsHashes() =>
        new[] { SettingsFile, Machine }
            .OfType<DesignFile>()
            .Concat(Models.SelectMany(folder => folder.Files))
            .Select(HashOf)
            .Append(Activity?.Hash)
            .OfType<FileHash>();

    public FileHash HashOf(DesignFile file) =>
        _hashes.TryGetValue(file, out var hash) ? hash : _hashes[file] = FileHash.Of(file.Path, file.Content);
}
