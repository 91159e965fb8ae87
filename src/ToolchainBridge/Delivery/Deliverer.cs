using Polly;
using Polly.Retry;
using Serilog;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Brings one design's newest outcome to one destination, trying until it is there or a newer one replaces it.
/// </summary>
/// <param name="askAgain">Has the design looked at afresh.</param>
internal sealed class Deliverer(
    string designFolder,
    Destination destination,
    Publisher publisher,
    DestinationQueue queue,
    ReceiptFile receipt,
    ResiliencePipeline retries,
    HistoryStore history,
    StatusChanges statusChanges,
    ILogger log,
    Action askAgain
) : IDisposable
{
    private const string PendingMessage = "The design has changed, and its new results are being generated.";

    private readonly Lock _lock = new();
    private DestinationStatus _status = new(destination.Folder, destination.Adapters, WorkState.Settling);
    private DesignOutcome? _outcome;
    private string? _digest;
    private CancellationTokenSource? _publishing;
    private bool _isDisposed;

    public Destination Destination => destination;

    public string DesignFolder => designFolder;

    public string Design => Path.GetFileName(DesignFolder);

    public Action AskAgain => askAgain;

    /// <summary>Whether its design is in the watched folder, and so claims its name in the destination.</summary>
    public bool IsPresent { get; private set; }

    public DestinationStatus Status =>
        queue.IsStalled
            ? _status with
            {
                State = WorkState.Retrying,
                Message = "The destination does not answer.",
            }
            : _status;

    /// <summary>Tries again for as long as it takes, after about 1 s at first and never after more than 30 s.</summary>
    public static ResiliencePipeline Retries(TimeProvider clock) =>
        new ResiliencePipelineBuilder { TimeProvider = clock }
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = int.MaxValue,
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = TimeSpan.FromSeconds(1),
                    MaxDelay = TimeSpan.FromSeconds(30),
                    UseJitter = true,
                }
            )
            .Build();

    /// <summary>Makes the design known to the destination's queue, or says that it has come or gone.</summary>
    public void Join(bool isPresent)
    {
        IsPresent = isPresent;
        queue.Join(this);
    }

    /// <summary>Why nothing can be delivered although the design is good; null when it can.</summary>
    public string? Conflict()
    {
        var folders = queue
            .Rivals(this)
            .Append(this)
            .Select(deliverer => deliverer.DesignFolder)
            .Order(StringComparer.Ordinal)
            .ToList();
        return folders.Count > 1
            ? $"Several designs with the same name are delivered here: {Prose.List(folders)}. " + "Rename one."
            : null;
    }

    /// <summary>
    /// Returns whether the design must be generated for these inputs. If its receipt has the same inputs, the delivery
    /// is only checked against its hashes. Otherwise the cell is told that a result is pending.
    /// </summary>
    public bool NeedsGenerating(string digest, CancellationToken job)
    {
        // After anything but a result, the design is generated even for the same inputs, so that the history shows its
        // return.
        if (_outcome is null or DesignOutcome.Made && Conflict() is null && receipt.Find(digest) is { } manifest)
        {
            Publish(new DesignOutcome.Made(manifest, digest), job);
            return false;
        }

        // The same inputs will most likely fail again, and the cell keeps the cause meanwhile.
        if (_outcome is not DesignOutcome.Failed || digest != _digest)
        {
            MarkPending(job);
        }

        _digest = digest;
        return true;
    }

    /// <summary>Tells the cell that the design has changed, unless it has been told.</summary>
    public void MarkPending(CancellationToken job)
    {
        if (_outcome is not DesignOutcome.Pending)
        {
            Publish(new DesignOutcome.Pending(PendingMessage), job);
        }
    }

    /// <summary>
    /// Says that the newest export gave this destination nothing, although it may have given others something.
    /// </summary>
    public void Fail(RecordedRun run, DesignOutcome.Failed failure, CancellationToken job)
    {
        log.Error("Nothing is delivered to {Destination}: {Message}", destination.Folder, failure.Message);
        history.RecordDelivery(run.Id, destination.Folder, destination.Adapters, revision: null, failure.Message);
        Publish(failure, job);
    }

    /// <summary>Replaces the outcome, unless the job that found it has been cancelled. It returns at once.</summary>
    public void Publish(DesignOutcome outcome, CancellationToken job)
    {
        lock (_lock)
        {
            if (!job.IsCancellationRequested)
            {
                Start(outcome);
            }
        }
    }

    /// <summary>
    /// Carries out an approval. Returns why it was refused or has not arrived, or null once it is delivered.
    /// </summary>
    public async Task<string?> ReleaseAsync(ReleaseRequest request)
    {
        string? refusal = null;
        await queue.RunAsync(Release, CancellationToken.None);

        // Release() queues the delivery, so this waits for its first attempt.
        await queue.RunAsync(() => { }, CancellationToken.None);
        if (refusal is null && Status is { State: WorkState.Retrying } status)
        {
            return $"The revision is released, and will be delivered as soon as possible. {status.Message}";
        }

        return refusal;

        void Release()
        {
            refusal =
                _outcome is { } newest && !_isDisposed
                    ? publisher.Release(request, newest)
                    : "The service has only just started. Try again.";
            if (refusal is null)
            {
                Restart();
            }
        }
    }

    /// <summary>
    /// Renews the heartbeat, or publishes again if the delivery is not as it was left. It is called in the queue.
    /// </summary>
    public void Check()
    {
        try
        {
            if (_publishing is not null || _isDisposed || (!IsSuperseded() && publisher.Check()))
            {
                return;
            }
        }
        catch (Exception failure) when (failure.IsFileFailure() || failure is InputException)
        {
            // Publishing meets the same failure, reports it and tries again.
        }

        Restart();
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _publishing?.CancelAsync();
        }

        queue.Leave(this);
    }

    /// <summary>
    /// Whether the design has gone and another has its name, so that the folder in the destination is the other's.
    /// </summary>
    private bool IsSuperseded() => _outcome is DesignOutcome.Gone && queue.Rivals(this).Count > 0;

    private void Restart()
    {
        lock (_lock)
        {
            if (_outcome is { } outcome)
            {
                Start(outcome);
            }
        }
    }

    // Called under the lock. The earlier attempt is cancelled at once, and reacts to that elsewhere.
    private void Start(DesignOutcome outcome)
    {
        if (!_isDisposed)
        {
            _publishing?.CancelAsync();
            _outcome = outcome;
            _publishing = new CancellationTokenSource();
            _status = _status with
            {
                State = _status.State == WorkState.Retrying ? WorkState.Retrying : WorkState.Delivering,
            };
            statusChanges.Note();
            _ = KeepTryingAsync(outcome, _publishing.Token);
        }
    }

    private async Task KeepTryingAsync(DesignOutcome outcome, CancellationToken cancellation)
    {
        var attempts = 0;
        string? lastCause = null;
        await retries
            .ExecuteAsync(token => new ValueTask(queue.RunAsync(Attempt, token)), cancellation)
            .AsTask()
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        void Attempt()
        {
            try
            {
                var isSuperseded = outcome is DesignOutcome.Gone && IsSuperseded();
                var status = isSuperseded ? WithdrawForNamesake() : publisher.Publish(outcome);
                Finish(outcome, status, cancellation);
            }
            catch (Exception failure)
            {
                // One failure may be only a tester that has the manifest open.
                if (++attempts > 1 && outcome is DesignOutcome.Made)
                {
                    publisher.TryToMarkUndelivered(failure.Message);
                }

                if (failure.Message != lastCause)
                {
                    lastCause = failure.Message;
                    ReportRetry(outcome, lastCause, cancellation);
                }

                throw;
            }
        }
    }

    // If the two names differ only in case, the destination may have a folder for each. This design's folder is
    // therefore withdrawn, and the other design is then published again in case the folder is shared.
    private DestinationStatus WithdrawForNamesake()
    {
        var rivals = queue.Rivals(this);
        if (rivals.TrueForAll(rival => rival.Design != Design))
        {
            publisher.Publish(new DesignOutcome.Gone());
            rivals.ForEach(rival => rival.Restart());
        }

        return new DestinationStatus(destination.Folder, destination.Adapters, WorkState.Empty);
    }

    private void ReportRetry(DesignOutcome outcome, string cause, CancellationToken cancellation)
    {
        if (_status.Message != cause)
        {
            log.Warning(
                "{Destination} cannot be written, and the service will keep trying: {Cause}",
                destination.Folder,
                cause
            );
        }

        if (outcome is DesignOutcome.Made { Run: { } run })
        {
            history.RecordDelivery(run.Id, destination.Folder, destination.Adapters, revision: null, cause);
        }

        lock (_lock)
        {
            _status = cancellation.IsCancellationRequested
                ? _status
                : _status with
                {
                    State = WorkState.Retrying,
                    Message = cause,
                };
        }

        statusChanges.Note();
    }

    /// <param name="status">Null when the result must be generated again.</param>
    private void Finish(DesignOutcome outcome, DestinationStatus? status, CancellationToken cancellation)
    {
        if (outcome is DesignOutcome.Made { Files: not null } made)
        {
            receipt.Write(made.Digest, made.Manifest);
            outcome = new DesignOutcome.Made(made.Manifest, made.Digest);
        }

        lock (_lock)
        {
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            _outcome = outcome;
            _publishing = null;
            _status = status ?? _status;
            if (status is null)
            {
                Start(new DesignOutcome.Pending("The delivered files are damaged, and are being generated again."));
            }
        }

        statusChanges.Note();
        if (status is null)
        {
            log.Warning(
                "Neither {Destination} nor the state folder has an intact copy of the last result, "
                    + "so it is generated again.",
                destination.Folder
            );
            askAgain();
        }
    }
}
