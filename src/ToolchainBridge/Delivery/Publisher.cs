using Serilog;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Messages;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Decides what one destination has of one design, and what its cell is told. It is called only in the destination's
/// queue. Each call skips what is done already, so a repeat finishes one that failed and restores any files that have
/// been damaged since.
/// </summary>
internal sealed class Publisher(
    string designFolder,
    Destination destination,
    DestinationMarker marker,
    DesignDelivery delivery,
    RevisionKeeper keeper,
    HistoryStore history,
    ILogger log
)
{
    private readonly string _releaseCommand = $"`tbridge release {Path.GetFileName(designFolder)}`";

    /// <summary>
    /// What the cell was last told, and for <c>current</c> of which files; null when it was told nothing.
    /// </summary>
    private WrittenStatus? _written;

    private bool IsManual => destination.Release == ReleaseMode.Manual;

    /// <summary>
    /// Returns the destination's new status, or null if the result's files are lost and must be generated again.
    /// </summary>
    /// <exception cref="IOException">The destination cannot be written.</exception>
    public DestinationStatus? Publish(DesignOutcome outcome)
    {
        _written = null;
        marker.Require(mayCreate: outcome is DesignOutcome.Made or DesignOutcome.Failed);
        return outcome switch
        {
            DesignOutcome.Made result => Offer(result),
            DesignOutcome.Failed failure => Fail(failure),
            DesignOutcome.Gone when !delivery.Exists => Forget(),
            _ when !delivery.Exists => Status(
                outcome is DesignOutcome.Pending ? WorkState.Delivering : WorkState.Empty
            ),
            DesignOutcome.Pending pending => KeepReleasedOr(
                CellState.Pending,
                pending.Message,
                Status(WorkState.Delivering)
            ),
            DesignOutcome.NoExport none => Fail(new DesignOutcome.Failed(none.Message)),
            _ => Withdraw(),
        };
    }

    /// <summary>Renews the heartbeat if all is as it was left, and gives whether it is.</summary>
    public bool Check()
    {
        if (_written is not { } written)
        {
            return true;
        }

        marker.Require(mayCreate: false);
        return (written.Manifest is null || delivery.Stamp(written.Manifest) == written.Stamp)
            && delivery.RenewHeartbeat(written.State, written.Message);
    }

    /// <summary>
    /// The newest files have failed to arrive more than once, so the old ones must stop looking current if they can.
    /// </summary>
    public void TryToMarkUndelivered(string cause)
    {
        try
        {
            marker.Require(mayCreate: false);
            if (
                !IsManual
                || keeper.Index.Latest is not { } released
                || !delivery.Holds(released.Manifest.In(destination.Layout))
            )
            {
                delivery.Announce(CellState.Failed, $"The newest results could not be delivered: {cause}");
            }
        }
        catch (Exception failure) when (failure.IsFileFailure() || failure is InputException)
        {
            // The cause is most likely the same, and has been logged.
        }
    }

    /// <summary>
    /// Records an approval, which the next <see cref="Publish"/> delivers. Returns why it is refused, or null.
    /// </summary>
    /// <param name="newest">What the design's newest state means for this destination.</param>
    public string? Release(ReleaseRequest request, DesignOutcome newest)
    {
        var index = keeper.Index;
        var result = index.All().FirstOrDefault(kept => kept.Manifest.Id() == request.Result);
        var wasDelivered = index.Delivered.Any(kept => kept.Manifest.Id() == request.Result);
        var isNewest = newest is DesignOutcome.Made made && made.Manifest.Id() == request.Result;
        var replaced = index.Latest?.Manifest.Revision;
        var refusal = result switch
        {
            _ when newest is DesignOutcome.Gone => "The design has gone from the watched folder.",
            _ when result is null || replaced != request.Replaces || !(wasDelivered || isNewest) =>
                "The design or the destination has changed since the changes were shown. Run the command again.",
            _ when !IsManual && !isNewest =>
                "Only a destination with \"release\": \"manual\" can go back to an earlier revision.",
            _ when !keeper.Release(result) => "The state folder has no intact copy of that revision's files.",
            _ => null,
        };
        if (refusal is null)
        {
            var revision = result!.Manifest.Revision;
            log.ForRevision(revision)
                .Information("Released to {Destination} by {User}.", destination.Folder, request.User);
            history.RecordRelease(designFolder, destination.Folder, revision, replaced, request.User, request.Note);
        }

        return refusal;
    }

    private DestinationStatus? Offer(DesignOutcome.Made result)
    {
        var last = keeper.Index.Latest?.Manifest;
        var reasons = HoldReasons.Between(last, result.Manifest, destination.Contents);
        if (reasons.Count > 0 || (IsManual && last?.Revision != result.Manifest.Revision))
        {
            return Hold(result, reasons);
        }

        if (!Deliver(result))
        {
            return null;
        }

        keeper.NoteDelivered(result);
        var notice =
            result.Manifest.Files.Count == 0
                ? "The export produces no files for this destination. `tbridge run` says why."
                : null;
        return Status(WorkState.Current) with { Notice = notice };
    }

    private DestinationStatus? Hold(DesignOutcome.Made result, List<string> reasons)
    {
        if (!keeper.NoteWaiting(result, reasons))
        {
            return null;
        }

        var revision = result.Manifest.Revision;
        var status = Status(WorkState.Waiting) with { Waiting = revision };
        var message =
            reasons.Count > 0
                ? $"{string.Join(' ', reasons)} If that is intended, run {_releaseCommand}."
                : $"Revision {revision} waits for {_releaseCommand}.";
        status = reasons.Count > 0 ? status with { Message = message } : status with { Notice = message };
        status = KeepReleasedOr(IsManual ? CellState.Pending : CellState.Failed, message, status);
        if (result.Run is { } run && reasons.Count > 0)
        {
            log.ForRevision(revision).Warning("Not delivered to {Destination}. {Message}", destination.Folder, message);
            history.RecordDelivery(run.Id, destination.Folder, destination.Adapters, revision: null, message);
        }
        else if (result.Run is not null)
        {
            log.ForRevision(revision)
                .Information("The revision waits for release to {Destination}.", destination.Folder);
        }

        return status;
    }

    private DestinationStatus Fail(DesignOutcome.Failed failure)
    {
        var status = Status(WorkState.Failed) with { Message = failure.Message };
        if (failure.IsConflict)
        {
            WriteStatus(CellState.Failed, failure.Message);
        }
        else
        {
            status = KeepReleasedOr(CellState.Failed, failure.Message, status);
        }

        keeper.DropWaiting();
        return status;
    }

    private DestinationStatus Withdraw()
    {
        WriteStatus(CellState.Withdrawn, "The design has gone from the watched folder.");
        keeper.DropWaiting();
        var message =
            "The design has gone, and its results are withdrawn. "
            + "Put it back, or move or delete its folder in the destination.";
        return Status(WorkState.Withdrawn) with { Message = message };
    }

    private DestinationStatus Forget()
    {
        keeper.Forget();
        return new DestinationStatus(destination.Folder, destination.Adapters, WorkState.Empty);
    }

    /// <summary>A released revision stays in use, whatever the designers do. Any other cell is told to stop.</summary>
    private DestinationStatus KeepReleasedOr(CellState state, string message, DestinationStatus status)
    {
        if (!IsManual || keeper.Index.Latest is not { } released)
        {
            WriteStatus(state, message);
            return status;
        }

        if (Deliver(new DesignOutcome.Made(released.Manifest, "")))
        {
            return status;
        }

        var lost =
            "The released revision is damaged, and the state folder has no copy. "
            + $"Release another with {_releaseCommand}.";
        WriteStatus(CellState.Failed, lost);
        return status with
        {
            State = status.State == WorkState.Waiting ? WorkState.Failed : status.State,
            Message = status.Message ?? lost,
        };
    }

    /// <summary>Gives false when the destination does not hold the files, and the state folder has no copy.</summary>
    private bool Deliver(DesignOutcome.Made result)
    {
        var manifest = result.Manifest.In(destination.Layout);
        var before = delivery.ReadManifest();
        var isWhole = delivery.Holds(manifest);
        if (!isWhole)
        {
            if (keeper.FilesOf(result) is not { } outputs)
            {
                return false;
            }

            delivery.Deliver(manifest, outputs);
        }

        var message =
            manifest.Files.Count == 0 ? "The newest export produces no files for this destination."
            : IsManual ? "The files in manifest.json are those that were released."
            : "The files in manifest.json are those of the newest export.";
        WriteStatus(CellState.Current, message, manifest);
        if (!isWhole || result.Run is not null)
        {
            Record(result, before);
            Prune();
        }

        return true;
    }

    private void Record(DesignOutcome.Made result, Manifest? before)
    {
        var revision = result.Manifest.Revision;
        var count = result.Manifest.Files.Count;
        if (result.Run is null && before?.Id() == result.Manifest.Id())
        {
            log.ForRevision(revision)
                .Warning(
                    "Files in {Destination} were missing or damaged, and have been delivered again.",
                    destination.Folder
                );
            return;
        }

        var what =
            before?.Revision != revision ? $"Delivered {Prose.Count(count, "file")} to" : "The files are the same in";
        var changes = result.Run switch
        {
            null => "They are from the state folder's copy.",
            { HasErrors: true } => "Other results are withheld.",
            { Changes: var changed } => changed?.ToString() ?? Changes.FirstRun,
        };
        log.ForRevision(revision).Information("{What} {Destination}. {Changes}", what, destination.Folder, changes);
        var run = result.Run is null ? keeper.Index.Latest?.Run : result.Run.Id;
        history.RecordDelivery(run, destination.Folder, destination.Adapters, revision, error: null);
    }

    private void Prune()
    {
        try
        {
            delivery.Prune();
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            log.Warning(
                "The delivery to {Destination} is complete, " + "but old revisions could not be deleted: {Cause}",
                destination.Folder,
                failure.Message
            );
        }
    }

    private void WriteStatus(CellState state, string message, Manifest? manifest = null)
    {
        delivery.Announce(state, message);
        _written = new WrittenStatus(state, message, manifest, manifest is null ? null : delivery.Stamp(manifest));
    }

    private DestinationStatus Status(WorkState state) =>
        new(destination.Folder, destination.Adapters, state, keeper.Index.Latest?.Manifest.Revision);

    /// <param name="Stamp">The sizes and times that the manifest's files had then.</param>
    private sealed record WrittenStatus(CellState State, string Message, Manifest? Manifest, string? Stamp);
}
