namespace ToolchainBridge.Delivery;

/// <summary>
/// The way into one destination folder. Work passes one piece at a time, so an older delivery never overtakes a newer one, and on a
/// thread of its own, so a share that hangs holds up nothing else. It also knows which designs deliver here.
/// </summary>
internal sealed class DeliveryLane
{
    private readonly Lock _lock = new();
    private readonly List<Courier> _couriers = [];
    private Task _last = Task.CompletedTask;
    private Task _patrol = Task.CompletedTask;

    /// <summary>Runs work after all that came before it, unless it is cancelled first. Once begun, it runs to its end.</summary>
    public Task RunAsync(Action work, CancellationToken cancellation)
    {
        lock (_lock)
        {
            const TaskContinuationOptions InTurn = TaskContinuationOptions.LongRunning | TaskContinuationOptions.LazyCancellation;
            return _last = _last.ContinueWith(_ => work(), cancellation, InTurn, TaskScheduler.Default);
        }
    }

    public void Join(Courier courier) => Change(courier, _couriers.Add);

    public void Leave(Courier courier) => Change(courier, leaving => _couriers.Remove(leaving));

    /// <summary>The others that would deliver to the same design folder. Case is ignored, as a share may ignore it.</summary>
    public List<Courier> Rivals(Courier courier)
    {
        lock (_lock)
        {
            return _couriers.FindAll(other => other != courier && other.Design.Equals(courier.Design, StringComparison.OrdinalIgnoreCase));
        }
    }

    /// <summary>Has each courier see whether its delivery is still there, unless the last round has not ended.</summary>
    public void Patrol()
    {
        lock (_lock)
        {
            if (_patrol.IsCompleted && _couriers.Count > 0)
            {
                var couriers = _couriers.ToList();
                _patrol = RunAsync(() => couriers.ForEach(courier => courier.Patrol()), CancellationToken.None);
            }
        }
    }

    private void Change(Courier courier, Action<Courier> change)
    {
        lock (_lock)
        {
            change(courier);
        }

        Rivals(courier).ForEach(rival => rival.AskAgain());
    }
}
