using System.IO.Abstractions;
using Serilog;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Watching;

/// <summary>
/// Takes a design that has settled: one snapshot, one generation if any destination needs it, and an outcome for each.
/// </summary>
/// <param name="settled">The stamp under which its files held still.</param>
internal sealed class DesignJob(
    WatchedDesign design,
    string settled,
    IFileSystem files,
    TimeProvider clock,
    JobSlots slots,
    NotesFile notesFile,
    HistoryStore history,
    SearchCache cache,
    ILogger log,
    CancellationToken cancellation
)
{
    private const string NoExport = "The design's folder holds no export.";
    private const string HowToExport = "Export the board or its netlist into it, or move the folder away.";

    private static readonly TimeSpan LockedFileTimeout = TimeSpan.FromSeconds(15);

    private readonly ILogger _log = log.ForDesign(design.Name);

    /// <summary>Those that have not been given an outcome yet.</summary>
    private readonly List<Deliverer> _unserved = [.. design.Deliverers];
    private readonly List<Task> _exports = [];
    private DesignSnapshot? _snapshot;
    private volatile bool _isRunning = true;

    public bool IsRunning => _isRunning;

    public async Task RunAsync()
    {
        try
        {
            if (await ReadInTurnAsync())
            {
                await GenerateInTurnAsync();
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            _log.Debug("The run is cancelled.");
        }
        catch (Exception failure)
        {
            // No one awaits this task, so nothing else would tell of it.
            _log.Error(failure, "The run stopped unexpectedly.");
            FailUnserved(FailureText.Of(failure));
        }
        finally
        {
            _snapshot = null;
            _isRunning = false;
        }
    }

    private async Task<bool> ReadInTurnAsync()
    {
        await slots.Readers.WaitAsync(cancellation);
        try
        {
            return await OwnThread.Run(() => Attempt(Read), cancellation);
        }
        finally
        {
            slots.Readers.Release();
        }
    }

    private async Task GenerateInTurnAsync()
    {
        if (!slots.Generators.Wait(0, cancellation))
        {
            // Any number of designs may be waiting, so they do not hold their bytes meanwhile.
            _snapshot = null;
            _log.Debug("The run waits its turn.");
            await slots.Generators.WaitAsync(cancellation);
        }

        try
        {
            var exports = await OwnThread.Run(() => Attempt(GenerateIfStillNeeded), cancellation);
            await (exports ?? Task.CompletedTask);
        }
        finally
        {
            slots.Generators.Release();
        }
    }

    /// <summary>A job that had to wait has dropped its snapshot, so it reads the design again first.</summary>
    private Task? GenerateIfStillNeeded()
    {
        var isNeeded = _snapshot is not null || Read();
        return isNeeded ? Generate(_snapshot!) : null;
    }

    /// <summary>
    /// Runs a step whose failure is that of the whole design, unless its files have changed or may soon be free.
    /// </summary>
    private T? Attempt<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            if (IsUnchanged() && !RetriesLockedFile(failure))
            {
                Fail(failure);
            }

            return default;
        }
    }

    /// <summary>
    /// Takes the snapshot, serves the destinations that need nothing generated, and gives whether anything must be.
    /// </summary>
    private bool Read()
    {
        var reader = new SnapshotReader(files, design.Sources, design.Limits, cancellation);
        try
        {
            _snapshot = reader.Take();
        }
        finally
        {
            design.Sources = cancellation.IsCancellationRequested ? design.Sources : reader.Sources;
        }

        if (!IsUnchanged())
        {
            return false;
        }

        if (_snapshot.IsEmpty)
        {
            _unserved.ForEach(deliverer => deliverer.Publish(new DesignOutcome.NoExport(NoExport), cancellation));
            Succeed(
                _snapshot.HasFiles
                    ? new DesignNotes { Warnings = [$"{NoExport} {HowToExport}"] }
                    : new DesignNotes { Notices = ["The folder is empty."] }
            );
            return false;
        }

        var digest = _snapshot.Digest();
        _unserved.RemoveAll(deliverer => !deliverer.NeedsGenerating(digest, cancellation));
        if (_unserved.Count == 0 && notesFile.Find(digest) is { } notes)
        {
            Succeed(notes);
            return false;
        }

        return true;
    }

    /// <summary>Whether all that was read is as it was while settling.</summary>
    private bool IsUnchanged()
    {
        cancellation.ThrowIfCancellationRequested();
        if (new FileStamps(files, design.Limits).Of(design.Sources) == settled)
        {
            return true;
        }

        design.Postpone(cancellation);
        return false;
    }

    /// <summary>
    /// Starts each destination's adapters. The task ends when they have, and the results are no longer held.
    /// </summary>
    private Task Generate(DesignSnapshot snapshot)
    {
        var started = clock.GetTimestamp();
        var loaded = DesignLoader.Load(snapshot, cancellation);
        var generation = Generator.Generate(
            loaded,
            files,
            routeProgress: null,
            cancellation,
            soFar => ServeEarly(loaded, soFar),
            cache
        );

        // On a share no event tells of a newer save.
        if (!IsUnchanged())
        {
            return Task.CompletedTask;
        }

        var errors = generation.ErrorsFor(Stages.All);
        var error = errors.Count == 0 ? null : FailureText.Of(new InputException(errors));
        _log.Findings(generation.Results.Findings);
        var inputs = loaded.Inputs(generation.Results);
        var summary = BoardSummary.Of(generation.Results);
        var run = error is null
            ? Record(inputs, summary, clock.GetElapsedTime(started))
            : history.RecordFailure(design.Sources.Folder, inputs, error);
        Serve([.. _unserved], loaded, generation, run, summary);
        var notes = NotesFile.Of(error, loaded.Design.Findings);
        notesFile.Write(snapshot.Digest(), notes);
        Succeed(notes);
        return Task.WhenAll(_exports);
    }

    /// <summary>
    /// Serves the destinations that wait for none of the stages still at work. After an error, all wait for the end.
    /// </summary>
    private void ServeEarly(LoadedDesign loaded, Generation soFar)
    {
        var ready = _unserved.FindAll(deliverer => deliverer.Destination.CanTake(soFar));
        if (ready.Count > 0 && soFar.Withheld.Count == 0 && IsUnchanged())
        {
            var summary = BoardSummary.Of(soFar.Results);
            var run = history.RecordPartial(design.Sources.Folder, loaded.Inputs(soFar.Results), summary, soFar.Ready);
            Serve(ready, loaded, soFar, run, summary);
        }
    }

    private void Serve(
        List<Deliverer> deliverers,
        LoadedDesign loaded,
        Generation generation,
        RecordedRun run,
        BoardSummary summary
    )
    {
        var results = new GeneratedResults(
            generation,
            run,
            summary,
            loaded.Design.BoardFiles[0],
            loaded.Snapshot.Digest()
        );
        _exports.AddRange(deliverers.Select(deliverer => results.GiveToAsync(deliverer, clock, cancellation)));
        _unserved.RemoveAll(deliverers.Contains);
    }

    private RecordedRun Record(IReadOnlyList<FileHash> inputs, BoardSummary summary, TimeSpan taken)
    {
        _log.Information("{Coverage} Generated in {Seconds:0.0} s.", $"{summary.Figures}", taken.TotalSeconds);
        return history.Record(design.Sources.Folder, inputs, summary);
    }

    /// <summary>
    /// Schedules another attempt at a locked file, because a scan cannot see when the lock is released. Returns false
    /// once the file has been locked for long enough to count as a failure, and for any other kind of failure.
    /// </summary>
    private bool RetriesLockedFile(Exception failure)
    {
        if (!failure.IsFileFailure())
        {
            return false;
        }

        var blockedSince = design.BlockedSince ??= clock.GetTimestamp();
        if (clock.GetElapsedTime(blockedSince) < LockedFileTimeout)
        {
            _unserved.ForEach(deliverer => deliverer.MarkPending(cancellation));
            design.Postpone(cancellation);
            return true;
        }

        design.TakeAgain(LockedFileTimeout);
        return false;
    }

    private void Succeed(DesignNotes notes)
    {
        design.BlockedSince = null;
        design.Report(WorkState.Delivering, notes, cancellation);
    }

    private void Fail(Exception failure)
    {
        var message = FailureText.Of(failure);
        if (design.Status().Message != message)
        {
            _log.Error(
                failure is InputException || failure.IsFileFailure() ? null : failure,
                "The design gave no result. The earlier files are kept. {Message}",
                message
            );
        }

        IReadOnlyList<FileHash> inputs = _snapshot is not { } snapshot
            ? []
            : [.. snapshot.Exports.Select(snapshot.HashOf), .. snapshot.SettingsHashes()];
        history.RecordFailure(design.Sources.Folder, inputs, message);
        FailUnserved(message);
    }

    // A destination whose receipt matched holds this very export's files, made before the failure, and stays current.
    private void FailUnserved(string message)
    {
        _unserved.ForEach(deliverer => deliverer.Publish(new DesignOutcome.Failed(message), cancellation));
        design.Report(WorkState.Failed, new DesignNotes(message), cancellation);
    }
}
