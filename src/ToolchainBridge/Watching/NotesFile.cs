using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Watching;

/// <summary>
/// Keeps a design's errors and warnings beside its receipts, so that <c>status</c> has them when nothing is generated.
/// </summary>
/// <param name="folder">Where the state folder keeps receipts.</param>
/// <param name="build">Changes with the program.</param>
internal sealed class NotesFile(IFileSystem files, string folder, string build, string designFolder)
{
    private readonly string _path = Path.Join(folder, Sha256.OfAll(designFolder)[..32] + ".notes.json");

    /// <summary>The notes of a design that has been generated.</summary>
    /// <param name="findings">Those about what was read. Those about the tests belong in the report.</param>
    public static DesignNotes Of(string? error, IEnumerable<Finding> findings)
    {
        var aboutInputs = findings.Where(finding =>
            finding.Severity == Severity.Warning || finding.Code == "input.in-subfolder"
        );
        var byIsDoubt = FindingPrinter.Fold(aboutInputs).ToLookup(PutsResultsInDoubt, finding => finding.ToString());
        return new DesignNotes(error) { Warnings = [.. byIsDoubt[true]], Notices = [.. byIsDoubt[false]] };
    }

    /// <summary>The notes of these very inputs; null when they are not known.</summary>
    public DesignNotes? Find(string digest) =>
        StoredJson.TryRead<StoredNotes>(files, _path) is { } stored && stored.Recipe == Sha256.OfAll(digest, build)
            ? stored.Notes
            : null;

    public void Write(string digest, DesignNotes notes) =>
        StoredJson.TryReplace(files, _path, new StoredNotes(1, Sha256.OfAll(digest, build), notes));

    private static bool PutsResultsInDoubt(Finding finding) =>
        DeliveryRules.IsDisagreement(finding)
        || finding.Code
            is StaleNetlists.Code
                or "input.cut-off"
                or "input.link-not-followed"
                or "settings.misnamed"
                or "settings.misplaced";

    private sealed record StoredNotes(int Version, string Recipe, DesignNotes Notes);
}
