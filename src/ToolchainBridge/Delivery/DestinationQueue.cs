using System.Runtime.CompilerServices;

namespace ToolchainBridge.Delivery;

/// <summary>
/// The work on one destination folder. It is done one piece at a time, so an older delivery never overtakes a newer
/// one, and on a thread of its own, so a share that hangs holds up nothing else. It also knows which designs deliver
/// here.
/// </summary>
internal sealed class DestinationQueue(TimeProvider clock)
{
    private static readonly TimeSpan LongestWork = TimeSpan.FromMinutes(2);

    private readonly Lock _lock = new();
    private readonly HashSet<Deliverer> _deliverers = [];
    private Task _last = Task.CompletedTask;
    private Task _check = Task.CompletedTask;
    private volatile StrongBox<long>? _busySince;

    /// <summary>Whether one piece of work has taken so long that the share must be hanging.</summary>
    public bool IsStalled => _busySince is { } since && clock.GetElapsedTime(since.Value) > LongestWork;

    /// <summary>
    /// Runs work after all that came before it, unless it is cancelled first. Once begun, it runs to its end.
    /// </summary>
    public Task RunAsync(Action work, CancellationToken cancellation)
    {
        lock (_lock)
        {
            const TaskContinuationOptions InTurn =
                TaskContinuationOptions.LongRunning | TaskContinuationOptions.LazyCancellation;
            return _last = _last.ContinueWith(_ => Time(work), cancellation, InTurn, TaskScheduler.Default);
        }
    }

    public void Join(Deliverer deliverer) => Change(deliverer, _deliverers.Add);

    public void Leave(Deliverer deliverer) => Change(deliverer, _deliverers.Remove);

    /// <summary>
    /// The others that would deliver to the same design folder. Case is ignored, as a share may ignore it.
    /// </summary>
    public List<Deliverer> Rivals(Deliverer deliverer)
    {
        lock (_lock)
        {
            return
            [
                .. _deliverers.Where(other =>
                    other != deliverer
                    && other.IsPresent
                    && other.Design.Equals(deliverer.Design, StringComparison.OrdinalIgnoreCase)
                ),
            ];
        }
    }

    /// <summary>
    /// Has each chosen deliverer see whether its delivery is still there, unless the last round has not ended.
    /// </summary>
    public void CheckDelivered(Func<Deliverer, bool> isChosen)
    {
        lock (_lock)
        {
            if (_check.IsCompleted && _deliverers.Count > 0)
            {
                var deliverers = _deliverers.Where(isChosen).ToList();
                _check = RunAsync(() => deliverers.ForEach(deliverer => Time(deliverer.Check)), CancellationToken.None);
            }
        }
    }

    private void Time(Action work)
    {
        _busySince = new(clock.GetTimestamp());
        try
        {
            work();
        }
        finally
        {
            _busySince = null;
        }
    }

    private void Change(Deliverer deliverer, Func<Deliverer, bool> change)
    {
        lock (_lock)
        {
            change(deliverer);
        }

        Rivals(deliverer).ForEach(rival => rival.AskAgain());
    }
}
