using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Output;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Delivery;

/// <summary>Whether a cell may use a design's folder in a destination. It needs nothing but that folder.</summary>
/// <param name="Errors">Why it may not; none when it may.</param>
internal sealed record DeliveryCheck(CellStatus? Status, Manifest? Manifest, IReadOnlyList<Finding> Errors)
{
    /// <param name="folder">As the user gave it.</param>
    public static DeliveryCheck Of(IFileSystem files, string folder)
    {
        if (!files.Directory.Exists(folder))
        {
            return new DeliveryCheck(null, null, [Error("file.missing", folder, "There is no such folder.")]);
        }

        var manifestPath = Path.Join(folder, Manifest.FileName);
        var manifest = StoredJson.Read<Manifest>(files, manifestPath);
        List<Finding> damage = manifest is null ? [] : [.. Damage(files, folder, manifest)];

        // These two are read after the files, so that a delivery which has begun meanwhile is not missed.
        var statusPath = Path.Join(folder, CellStatus.FileName);
        var status = StoredJson.Read<CellStatus>(files, statusPath);
        var hasChanged = StoredJson.Read<Manifest>(files, manifestPath)?.Revision != manifest?.Revision;
        List<Finding> errors = (status, manifest) switch
        {
            (null, null) =>
            [
                Error("delivery.none", folder, "This folder holds no delivery.") with
                {
                    Remedy = "Give a design's folder in a destination, such as tester/amp.",
                },
            ],
            (null, _) => [Error("delivery.not-current", statusPath, "This file is missing or damaged.")],
            ({ State: not CellState.Current }, _) =>
            [
                Error(
                    "delivery.not-current",
                    statusPath,
                    $"The state is {status.State.ToString().ToLowerInvariant()}. {status.Message}"
                ),
            ],
            _ when hasChanged =>
            [
                Error("delivery.changing", manifestPath, "Another revision has just arrived.") with
                {
                    Remedy = "Verify again.",
                },
            ],
            (_, null) => [Error("delivery.damaged", manifestPath, "This file is missing or damaged.")],
            (_, { Files: [] }) =>
            [
                Error("delivery.empty", manifestPath, "The design produces no files for this destination."),
            ],
            _ => damage,
        };
        return new DeliveryCheck(status, manifest, errors);
    }

    private static IEnumerable<Finding> Damage(IFileSystem files, string folder, Manifest manifest)
    {
        if (manifest.Files.Any(file => file is null) || !manifest.NamesItsFiles())
        {
            yield return Error(
                "delivery.damaged",
                Path.Join(folder, Manifest.FileName),
                "The files that this manifest lists do not match its revision."
            );
            yield break;
        }

        var here = new ResultFolder(files, Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(folder)));
        foreach (var file in manifest.Files.Where(file => !here.Holds(file)))
        {
            var cause = here.Exists(file.Path)
                ? "This file does not match its hash in the manifest."
                : "This file is missing.";
            yield return Error("delivery.damaged", Path.Join(folder, file.Path), cause);
        }

        var isFlat = manifest.Files.Any(file => file.Path == manifest.NameOf(file));
        if (isFlat && !here.Holds(DesignDelivery.ReadyFile(manifest)))
        {
            yield return Error(
                "delivery.damaged",
                Path.Join(folder, DesignDelivery.ReadyName),
                "This file is missing, or names another revision."
            );
        }
    }

    private static Finding Error(string code, string file, string cause) =>
        new(Severity.Error, code, cause) { File = file };
}
