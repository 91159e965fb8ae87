using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Watching;

/// <summary>
/// Decides when one design is read: once all its files have stopped changing. A change cancels whatever was being done
/// for it.
/// </summary>
internal sealed class WatchedDesign : IDisposable
{
    private const string GoneStamp = "gone";

    // Contents are hashed again now and then, for a change that kept its size and time and raised no event.
    private static readonly TimeSpan RehashInterval = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestSettling = TimeSpan.FromMinutes(10);

    private readonly Lock _lock = new();
    private readonly IFileSystem _files;
    private readonly Uptime _uptime;
    private readonly TimeSpan _settleTime;
    private readonly StatusChanges _statusChanges;
    private readonly JobFactory _newJob;
    private readonly Action _wake;
    private readonly CancellationToken _ending;
    private CancellationTokenSource? _cancelJob;
    private DesignJob? _job;
    private string? _stamp;
    private bool _needsLook = true;
    private bool? _isPresent;
    private TimeSpan _settledAt;
    private TimeSpan _dueAt;
    private TimeSpan? _changingSince;
    private WorkState _state = WorkState.Settling;
    private DesignNotes _notes = new();

    /// <param name="wake">Has the watcher see soon whether <see cref="NextLook"/> has come.</param>
    /// <param name="newDeliverer">Is given a destination, and a way to have the design looked at afresh.</param>
    public WatchedDesign(
        WatchedFolder watched,
        DesignSources sources,
        TimeSpan settleTime,
        IFileSystem files,
        Uptime uptime,
        StatusChanges statusChanges,
        Func<Destination, Action, Deliverer> newDeliverer,
        JobFactory newJob,
        Action wake,
        CancellationToken ending
    )
    {
        Limits = watched.Limits;
        Sources = sources;
        _settleTime = settleTime;
        _files = files;
        _uptime = uptime;
        _statusChanges = statusChanges;
        _newJob = newJob;
        _wake = wake;
        _ending = ending;
        Deliverers = [.. watched.Destinations.Select(destination => newDeliverer(destination, Reconsider))];
    }

    /// <param name="settled">The stamp under which the design's files held still.</param>
    public delegate DesignJob JobFactory(WatchedDesign design, string settled, CancellationToken cancellation);

    public string Name => Path.GetFileName(Sources.Folder);

    /// <summary>
    /// Whether its folder is in the watched folder. One that has gone is kept while a destination has results of it.
    /// </summary>
    public bool IsPresent => _isPresent == true;

    /// <summary>Whether it has gone, and no destination has anything of it.</summary>
    public bool IsForgotten => !IsPresent && Status().State == WorkState.Empty;

    public ListingLimits Limits { get; }

    public List<Deliverer> Deliverers { get; }

    /// <summary>What is looked at. Each reading of the settings tells it anew.</summary>
    public DesignSources Sources { get; set; }

    /// <summary>
    /// The timestamp at which its files were first found locked or out of reach; null when they were not.
    /// </summary>
    public long? BlockedSince { get; set; }

    public TimeSpan NextLook
    {
        get
        {
            lock (_lock)
            {
                var earliest = _settledAt > _dueAt ? _settledAt : _dueAt;
                return _needsLook ? TimeSpan.Zero : earliest;
            }
        }
    }

    private TimeSpan Now => _uptime.Now;

    private bool KeepsChanging => _state == WorkState.Settling && Now - _changingSince > LongestSettling + _settleTime;

    /// <summary>Notes whether a listing of the watched folder found it.</summary>
    public void SetPresent(bool isPresent)
    {
        if (isPresent != _isPresent)
        {
            lock (_lock)
            {
                _isPresent = isPresent;
                _needsLook = true;
            }

            Deliverers.ForEach(deliverer => deliverer.Join(isPresent));
        }
    }

    /// <summary>
    /// An event told of a write. Even if sizes and times stay the same, the design is read again once it is still.
    /// </summary>
    public void Touch(string relativePath)
    {
        if (!Sources.IsIgnored(relativePath) && !Sources.IsIgnored(relativePath + "/"))
        {
            lock (_lock)
            {
                _settledAt = Now + _settleTime;
                _dueAt = TimeSpan.Zero;
            }

            LookSoon();
        }
    }

    public void LookSoon()
    {
        lock (_lock)
        {
            _needsLook = true;
        }

        _wake();
    }

    public void TakeAgain(TimeSpan after)
    {
        lock (_lock)
        {
            _dueAt = Now + after < _dueAt ? Now + after : _dueAt;
        }

        _wake();
    }

    /// <summary>
    /// Checks the files for changes, and starts a job if one is due. Returns whether it found a change that no event
    /// reported.
    /// </summary>
    public bool Look(FileStamps stamps)
    {
        bool wasAnnounced;
        lock (_lock)
        {
            wasAnnounced = _needsLook;
            _needsLook = false;
        }

        var stamp = IsPresent ? stamps.Of(Sources) : GoneStamp;
        if (stamp != _stamp && IsPresent)
        {
            Sources = new SnapshotReader(_files, Sources, Limits, CancellationToken.None).PeekAtSources();
            stamp = stamps.Of(Sources);
        }

        lock (_lock)
        {
            if (stamp != _stamp)
            {
                StartSettling(stamp);
                return !wasAnnounced;
            }

            if (Now >= _settledAt && Now >= _dueAt)
            {
                Take(stamp);
            }

            return false;
        }
    }

    /// <summary>A job has found the files changed or locked, and has given up for now.</summary>
    public void Postpone(CancellationToken job)
    {
        lock (_lock)
        {
            _state = job.IsCancellationRequested ? _state : WorkState.Settling;
            _needsLook = true;
        }

        TakeAgain(_settleTime);
    }

    /// <summary>
    /// Notes how far a job has come, unless a newer one has taken over. An error stands until an outcome replaces it.
    /// </summary>
    public void Report(WorkState state, DesignNotes notes, CancellationToken job)
    {
        lock (_lock)
        {
            if (!job.IsCancellationRequested)
            {
                _state = state;
                _notes = notes;
                _changingSince = null;
            }
        }

        _statusChanges.Note();
    }

    public DesignStatus Status()
    {
        lock (_lock)
        {
            var notes = KeepsChanging
                ? _notes with
                {
                    Error = "Its files keep changing. List any file that is not an input under \"inputs.ignore\".",
                }
                : _notes;
            return DesignStatus.Of(Name, _state, notes, [.. Deliverers.Select(deliverer => deliverer.Status)]);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            CancelJob();
        }

        Deliverers.ForEach(deliverer => deliverer.Dispose());
        _statusChanges.Note();
    }

    /// <summary>
    /// Has the design read again, because something in a destination has made the last outcome obsolete.
    /// </summary>
    private void Reconsider()
    {
        lock (_lock)
        {
            _state = _state == WorkState.Delivering ? WorkState.Settling : _state;
        }

        TakeAgain(TimeSpan.Zero);
    }

    private void StartSettling(string stamp)
    {
        CancelJob();
        _state = WorkState.Settling;
        _changingSince ??= Now;
        if (KeepsChanging)
        {
            // A real save may be among the changes, and would never be taken.
            Deliverers.ForEach(deliverer => deliverer.MarkPending(_ending));
        }

        _stamp = stamp;
        _settledAt = Now + _settleTime;
        _dueAt = TimeSpan.Zero;
        BlockedSince = null;
        _statusChanges.Note();
    }

    private void Take(string stamp)
    {
        // Nothing that can be seen has changed, so a run in progress is left to end first.
        if (_job is { IsRunning: true })
        {
            _dueAt = Now + _settleTime;
            return;
        }

        CancelJob();

        // A factor from 0.5 to 1.5, taken from the name, keeps designs that were first seen together from being
        // rehashed together.
        var spread = 0.5 + (Convert.ToByte(Sha256.OfAll(Name)[..2], 16) / 255.0);
        _dueAt = Now + (RehashInterval * spread);
        if (!IsPresent)
        {
            _state = WorkState.Delivering;
            _notes = new DesignNotes();
            _changingSince = null;
            Deliverers.ForEach(deliverer => deliverer.Publish(new DesignOutcome.Gone(), _ending));
            return;
        }

        _state = WorkState.Generating;
        _statusChanges.Note();
        _cancelJob = CancellationTokenSource.CreateLinkedTokenSource(_ending);
        _job = _newJob(this, stamp, _cancelJob.Token);
        _ = Task.Run(_job.RunAsync);
    }

    // The token is cancelled at once, and the job's own reactions run elsewhere than under this lock.
    private void CancelJob()
    {
        _cancelJob
            ?.CancelAsync()
            .ContinueWith((_, source) => ((IDisposable)source!).Dispose(), _cancelJob, TaskScheduler.Default);
        _cancelJob = null;
        _job = null;
    }
}
