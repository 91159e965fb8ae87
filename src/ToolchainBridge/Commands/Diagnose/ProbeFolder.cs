using System.IO.Abstractions;
using ToolchainBridge.Adapters.ProbeCsv;
using ToolchainBridge.Delivery;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>The probe's diagnosis data in a <see cref="TestFolder"/>.</summary>
internal sealed class ProbeFolder
{
    private readonly string _path;
    private readonly string _text;

    /// <param name="folder">What <see cref="TestFolder.Resolve"/> gave.</param>
    /// <exception cref="InputException">There is none, or it is damaged.</exception>
    public ProbeFolder(IFileSystem files, string folder)
    {
        _path = new[] { Path.Combine(folder, "probe-csv"), folder }
            .Select(place => Path.Combine(place, ProbeDiagnosisFile.Name))
            .FirstOrDefault(files.File.Exists)
            ?? throw TestFolder.NoData(files, folder, ProbeDiagnosisFile.Name, "probe-csv");
        _text = TextDecoder.Decode(new DesignFile(_path, files.File.ReadAllBytes(_path)));
        Data = ProbeData.Read(_text, _path);
        Export = ExportOf(files, Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(folder)));
    }

    public ProbeData Data { get; }

    /// <summary>
    /// The SHA-256 of the board's export, where this is a destination's current revision. Otherwise null.
    /// </summary>
    public string? Export { get; }

    /// <summary>Named for its route, so that learning one design never replaces the reference of another.</summary>
    public string DefaultReference => $"reference-{Data.Fingerprint}.json";

    public string WriteRetest(ProbeProgram retest) => ProbeDiagnosisFile.WriteRetest(_text, _path, retest);

    private static string? ExportOf(IFileSystem files, string folder)
    {
        Manifest? In(string? place) =>
            place is null ? null : StoredJson.TryRead<Manifest>(files, Path.Combine(place, Manifest.FileName));
        var above = In(Path.GetDirectoryName(folder));
        var manifest = In(folder) ?? (above?.Revision == Path.GetFileName(folder) ? above : null);
        return manifest?.Inputs.FirstOrDefault(input => input?.Path == manifest.Source)?.Sha256;
    }
}
