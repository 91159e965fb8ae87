using System.IO.Abstractions;
using System.Text;
using ToolchainBridge.Adapters;
using ToolchainBridge.Output;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// One design's folder in one destination. The steps are ordered so that, wherever they stop, a manifest lists only
/// whole files. Each step is skipped where it is done already, so repeating a delivery finishes it.
/// </summary>
internal sealed class DesignDelivery(IFileSystem files, TimeProvider clock, Destination destination, string design)
{
    public const string ReadyName = "ready";

    private readonly string _path = Path.Join(destination.Folder, design);

    /// <summary>The names that an adapter's file cannot have in the flat layout.</summary>
    public static IReadOnlyList<string> OwnNames { get; } =
    [Manifest.FileName, CellStatus.FileName, ReadyName, OwnedFiles.FileName, ResultFolder.Staging];

    /// <summary>Whether anything has been said of the design here.</summary>
    public bool Exists =>
        Open() is var folder && (folder.Exists(Manifest.FileName) || folder.Exists(CellStatus.FileName));

    /// <summary>The file that shows, in the flat layout, that the set of files is complete.</summary>
    public static OutputFile ReadyFile(Manifest manifest) =>
        new(ReadyName, Encoding.ASCII.GetBytes(manifest.Revision + "\n"));

    public void Deliver(Manifest manifest, IReadOnlyList<OutputFile> outputs) =>
        Work(folder =>
        {
            var owned = folder.ReadOwnedFiles();
            if (destination.Layout == FolderLayout.Revisions)
            {
                owned = AddRevision(folder, owned, manifest.Revision, outputs);
            }

            // With revisions, this clears away what an earlier flat layout left.
            var atFixedPaths = destination.Layout == FolderLayout.Flat ? outputs : [];
            FixedFiles.Replace(folder, owned, atFixedPaths, beforeChange: () =>
            {
                folder.Remove(ReadyName);
                folder.Remove(Manifest.FileName);
            });
            foreach (var file in Announcement(manifest))
            {
                folder.Put(file.Name, file.Content);
            }

            folder.FlushFolder(destination.Folder);
        });

    /// <summary>
    /// Deletes the oldest revisions. It is a step of its own because a tester may hold one open, which harms no
    /// delivery.
    /// </summary>
    public void Prune() =>
        Work(folder =>
        {
            var owned = folder.ReadOwnedFiles();
            var kept = owned.Revisions.TakeLast(destination.KeepRevisions + 1).ToList();
            foreach (var revision in owned.Revisions.SkipLast(kept.Count))
            {
                folder.Remove(revision);
            }

            folder.WriteOwnedFiles(owned with { Revisions = kept });
        });

    /// <summary>Writes the status, unless it says so already and its heartbeat is fresh. The files stay.</summary>
    public void Announce(CellState state, string message)
    {
        if (StatusThatSays(state, message) is { } status && IsFresh(status.Heartbeat) && !Open().HasStaging)
        {
            return;
        }

        Work(folder =>
        {
            try
            {
                folder.Put(CellStatus.FileName, StatusBytes(state, message));
            }
            catch (Exception failure)
                when (state != CellState.Current && failure.IsFileFailure() && folder.Exists(CellStatus.FileName))
            {
                // A full disk still lets a file be deleted, and no status is better than "current".
                folder.Remove(CellStatus.FileName);
                throw;
            }
        });
    }

    /// <summary>Renews the heartbeat. Gives false, and writes nothing, when the status says something else.</summary>
    public bool RenewHeartbeat(CellState state, string message)
    {
        if (StatusThatSays(state, message) is null)
        {
            return false;
        }

        Open().Refresh(CellStatus.FileName, StatusBytes(state, message));
        return true;
    }

    /// <summary>Whether a delivery is all here, to the byte, with nothing left to clean up.</summary>
    public bool Holds(Manifest manifest) =>
        Open() is var folder
        && !folder.HasStaging
        && Announcement(manifest).All(folder.Holds)
        && manifest.Files.All(folder.Holds);

    /// <summary>The manifest that is here; null when there is none.</summary>
    /// <exception cref="Findings.InputException">A newer release wrote it.</exception>
    public Manifest? ReadManifest() =>
        Open().Exists(Manifest.FileName) ? StoredJson.Read<Manifest>(files, Path.Join(_path, Manifest.FileName)) : null;

    /// <summary>A manifest's files as they are here; null unless all are whole.</summary>
    public IReadOnlyList<OutputFile>? ReadFiles(Manifest manifest)
    {
        var folder = Open();
        var found = manifest.Files.Select(file => (Name: manifest.NameOf(file), Content: folder.Read(file))).ToList();
        return found.Exists(file => file.Content is null)
            ? null
            : found.ConvertAll(file => new OutputFile(file.Name, file.Content));
    }

    /// <summary>Changes when someone else edits, cuts or removes any part of a delivery.</summary>
    public string Stamp(Manifest manifest) =>
        Sha256.OfAll(
            manifest
                .Files.Select(file => file.Path)
                .Concat([Manifest.FileName, ReadyName])
                .Select(name => FileStamps.OfFile(files, Path.Join(_path, name)))
        );

    /// <summary>Reads the status. Returns null if there is none, or if it says something else.</summary>
    private CellStatus? StatusThatSays(CellState state, string message)
    {
        var path = Path.Join(_path, CellStatus.FileName);
        var status = Open().Exists(CellStatus.FileName) ? StoredJson.Read<CellStatus>(files, path) : null;
        return status?.State == state && status.Message == message ? status : null;
    }

    private bool IsFresh(DateTimeOffset? heartbeat) =>
        (clock.GetUtcNow() - heartbeat)?.Duration() < CellStatus.Interval;

    private byte[] StatusBytes(CellState state, string message) =>
        StoredJson.Bytes(
            new CellStatus(1, state, message, DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds()))
        );

    private static OwnedFiles AddRevision(
        ResultFolder folder,
        OwnedFiles owned,
        string revision,
        IReadOnlyList<OutputFile> outputs
    )
    {
        var earlier = owned.Revisions.Where(entry => entry.Revision != revision && folder.Exists(entry.Revision));
        var newest = new OwnedRevision(revision, [.. outputs.Select(file => file.Name).Order(StringComparer.Ordinal)]);
        owned = owned with { Revisions = [.. earlier, newest] };
        folder.WriteOwnedFiles(owned);
        if (!folder.Exists(revision))
        {
            folder.CommitFolder(folder.Stage(outputs), revision);
            return owned;
        }

        // The design has gone back to an earlier state, or the files have not changed. Any that were damaged since are
        // written again.
        foreach (var file in outputs)
        {
            folder.Put($"{revision}/{file.Name}", file.Content);
        }

        return owned;
    }

    /// <summary>The files that announce a delivery, in the order in which they are written.</summary>
    private IEnumerable<OutputFile> Announcement(Manifest manifest)
    {
        yield return new OutputFile(Manifest.FileName, StoredJson.Bytes(manifest));
        if (destination.Layout == FolderLayout.Flat)
        {
            yield return ReadyFile(manifest);
        }
    }

    private void Work(Action<ResultFolder> steps) => Open().WithStaging(steps);

    private ResultFolder Open()
    {
        if (destination.ReservedNames.Contains(design, StringComparer.OrdinalIgnoreCase))
        {
            throw new IOException($"The service already uses '{_path}' for something else. Rename the design.");
        }

        return files.FileInfo.New(_path).IsLink()
            ? throw ResultFolder.LinkRefusal(_path)
            : new ResultFolder(files, _path);
    }
}
