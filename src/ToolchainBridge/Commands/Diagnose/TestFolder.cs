using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>
/// What <c>diagnose</c> calls DIR: the output of <c>run</c>, a delivered revision, or a design's folder in a
/// destination.
/// </summary>
internal static class TestFolder
{
    /// <summary>The folder itself, or the current revision where it holds a manifest and revisions.</summary>
    public static string Resolve(IFileSystem files, string folder)
    {
        if (!files.Directory.Exists(folder))
        {
            throw new InputException(
                new Finding(Severity.Error, "file.missing", "There is no such folder.") { File = folder }
            );
        }

        var revision = StoredJson.Read<Manifest>(files, Path.Combine(folder, "manifest.json"))?.Revision;
        return
            revision is not null
            && revision.All(char.IsAsciiHexDigit)
            && files.Directory.Exists(Path.Combine(folder, revision))
            ? Path.Combine(folder, revision)
            : folder;
    }

    public static List<DiagnosisData> ReadChains(IFileSystem files, string folder)
    {
        var paths = DiagnosisFilesIn(files, Path.Combine(folder, "svf"));
        if (paths.Count == 0)
        {
            paths = DiagnosisFilesIn(files, folder);
        }

        if (paths.Count == 0)
        {
            throw NoData(files, folder, "*" + DiagnosisFile.Suffix, "svf");
        }

        return paths.ConvertAll(path =>
            DiagnosisFile.Read(TextDecoder.Decode(new DesignFile(path, files.File.ReadAllBytes(path))), path)
        );
    }

    public static InputException NoData(IFileSystem files, string folder, string name, string adapter) =>
        new(
            new Finding(Severity.Error, "diagnosis.no-data", $"This folder holds no {name}.")
            {
                File = folder,
                Remedy = DesignsIn(files, folder) is [_, ..] designs
                    ? $"This folder is a destination. Give one design's folder in it: {Prose.List(designs)}."
                    : $"Give the output folder of tbridge run, or a revision delivered by the {adapter} adapter.",
            }
        );

    private static List<string> DiagnosisFilesIn(IFileSystem files, string folder)
    {
        var paths = files.Directory.Exists(folder) ? files.Directory.GetFiles(folder, "*" + DiagnosisFile.Suffix) : [];
        return [.. paths.Where(path => !Path.GetFileName(path).StartsWith('.')).Order(StringComparer.Ordinal)];
    }

    private static List<string> DesignsIn(IFileSystem files, string folder) =>
        [
            .. files
                .Directory.GetDirectories(folder)
                .Where(design => files.File.Exists(Path.Combine(design, "manifest.json")))
                .Order(StringComparer.Ordinal),
        ];
}
