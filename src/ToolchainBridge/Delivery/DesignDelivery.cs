using System.IO.Abstractions;
using System.Text;
using ToolchainBridge.Adapters;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Delivery;

/// <summary>
/// One design's folder in one destination. The steps are ordered so that, wherever they stop, a manifest lists only whole files and
/// the status calls no older manifest current anew. Each step is skipped where it is done already, so repeating a delivery finishes it.
/// </summary>
internal sealed class DesignDelivery(IFileSystem files, Destination destination, string design)
{
    private const string ManifestName = "manifest.json";
    private const string StatusName = "status.json";
    private const string ReadyName = "ready";

    private readonly string _path = Path.Join(destination.Folder, design);

    /// <summary>The names that an adapter's file cannot have in the flat layout.</summary>
    public static IReadOnlyList<string> OwnNames { get; } = [ManifestName, StatusName, ReadyName, Ledger.FileName, ResultFolder.Staging];

    /// <summary>Whether anything has been said of the design here.</summary>
    public bool Exists => Open() is var folder && (folder.Exists(ManifestName) || folder.Exists(StatusName));

    public void Deliver(Manifest manifest, IReadOnlyList<OutputFile> outputs) =>
        Work(folder =>
        {
            var ledger = folder.ReadLedger();
            if (destination.Layout == Layout.Revisions)
            {
                ledger = AddRevision(folder, ledger, manifest.Revision, outputs);
            }

            // With revisions, this clears away what an earlier flat layout left.
            var atFixedPaths = destination.Layout == Layout.Flat ? outputs : [];
            FixedFiles.Replace(folder, ledger, atFixedPaths, beforeChange: () =>
            {
                folder.Remove(ReadyName);
                folder.Remove(ManifestName);
            });
            foreach (var file in Seal(manifest))
            {
                folder.Put(file.Name, file.Content);
            }
        });

    /// <summary>
    /// Deletes the oldest revisions. It is a step of its own because a tester may hold one open, which harms no delivery.
    /// </summary>
    public void Prune() =>
        Work(folder =>
        {
            var ledger = folder.ReadLedger();
            var kept = ledger.Revisions.TakeLast(destination.KeepRevisions + 1).ToList();
            foreach (var revision in ledger.Revisions.SkipLast(kept.Count))
            {
                folder.Remove(revision);
            }

            folder.WriteLedger(ledger with { Revisions = kept });
        });

    /// <summary>Says that the files here are not those of the newest export. They stay.</summary>
    public void Fail(string message) =>
        Work(folder =>
        {
            try
            {
                folder.Put(StatusName, StoredJson.Bytes(new Status(1, "failed", message)));
            }
            catch (Exception failure) when (failure.IsFileFailure() && folder.Exists(StatusName))
            {
                // A full disk still lets a file be deleted, and no status is better than "current".
                folder.Remove(StatusName);
                throw;
            }
        });

    /// <summary>Whether a delivery is all here, to the byte, with nothing left to clean up.</summary>
    public bool Holds(Manifest manifest) =>
        Open() is var folder && !folder.HasStaging && Seal(manifest).All(folder.Holds) && manifest.Files.All(folder.Holds);

    /// <summary>The revision that the manifest names; null when there is none.</summary>
    /// <exception cref="Findings.InputException">A newer release wrote it.</exception>
    public string? CurrentRevision() =>
        Open().Exists(ManifestName) ? StoredJson.Read<Manifest>(files, Path.Join(_path, ManifestName))?.Revision : null;

    /// <summary>Changes when someone else replaces or removes the delivery, as when a share is mounted again.</summary>
    public string Stamp() => $"{Stamps.OfFile(files, Path.Join(_path, ManifestName))} {Stamps.OfFile(files, Path.Join(_path, StatusName))}";

    private static Ledger AddRevision(ResultFolder folder, Ledger ledger, string revision, IReadOnlyList<OutputFile> outputs)
    {
        var earlier = ledger.Revisions.Where(entry => entry.Revision != revision && folder.Exists(entry.Revision));
        var newest = new LedgerRevision(revision, [.. outputs.Select(file => file.Name).Order(StringComparer.Ordinal)]);
        ledger = ledger with { Revisions = [.. earlier, newest] };
        folder.WriteLedger(ledger);
        if (!folder.Exists(revision))
        {
            folder.CommitFolder(folder.Stage(outputs), revision);
            return ledger;
        }

        // The design has gone back to an earlier state, or the files have not changed. Any that were damaged since are mended.
        foreach (var file in outputs)
        {
            folder.Put($"{revision}/{file.Name}", file.Content);
        }

        return ledger;
    }

    /// <summary>The files that announce a delivery, in the order in which they are written.</summary>
    private IEnumerable<OutputFile> Seal(Manifest manifest)
    {
        yield return new OutputFile(ManifestName, StoredJson.Bytes(manifest));
        if (destination.Layout == Layout.Flat)
        {
            yield return new OutputFile(ReadyName, Encoding.ASCII.GetBytes(manifest.Revision + "\n"));
        }

        var message =
            manifest.Files.Count > 0
                ? "The files in manifest.json are those of the newest export."
                : "The newest export gives no files for this destination.";
        yield return new OutputFile(StatusName, StoredJson.Bytes(new Status(1, "current", message)));
    }

    private void Work(Action<ResultFolder> steps) => Open().WithStaging(steps);

    private ResultFolder Open() =>
        destination.ReservedNames.Contains(design, StringComparer.OrdinalIgnoreCase)
            ? throw new IOException($"The service has another use for '{_path}'. Rename the design.")
            : new ResultFolder(files, files.FileInfo.New(_path).IsLink() ? throw ResultFolder.LinkRefusal(_path) : _path);

    private sealed record Status(int Version, string State, string Message);
}
