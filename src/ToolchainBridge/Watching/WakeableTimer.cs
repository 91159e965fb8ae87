namespace ToolchainBridge.Watching;

/// <summary>
/// Runs a step when the time that it asked for has passed, or soon after being woken; never twice at once.
/// </summary>
internal sealed class WakeableTimer : IDisposable
{
    // One save raises many events, and one step serves them all.
    private static readonly TimeSpan Soon = TimeSpan.FromMilliseconds(50);

    private readonly Lock _lock = new();
    private readonly Func<TimeSpan> _step;
    private readonly ITimer _timer;
    private bool _isWoken;
    private bool _isRunning;
    private bool _isDisposed;

    /// <param name="step">Gives the time until it should run again. It first runs on being woken.</param>
    public WakeableTimer(TimeProvider clock, Func<TimeSpan> step)
    {
        _step = step;
        _timer = clock.CreateTimer(_ => RunStep(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public void Wake()
    {
        lock (_lock)
        {
            if (!_isWoken && !_isRunning)
            {
                Set(Soon);
            }

            _isWoken = true;
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _timer.Dispose();
        }
    }

    private void RunStep()
    {
        lock (_lock)
        {
            if (_isRunning || _isDisposed)
            {
                return;
            }

            _isRunning = true;
            _isWoken = false;
        }

        var wait = _step();
        lock (_lock)
        {
            _isRunning = false;
            Set(_isWoken || wait < Soon ? Soon : wait);
        }
    }

    private void Set(TimeSpan wait)
    {
        if (!_isDisposed)
        {
            _timer.Change(wait, Timeout.InfiniteTimeSpan);
        }
    }
}
