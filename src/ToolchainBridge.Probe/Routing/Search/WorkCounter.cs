namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Adds up the work of all threads, reports it as progress, and stops the search when it is cancelled.
/// </summary>
internal sealed class WorkCounter(long budget, RouteRequest request)
{
    private const int Reports = 200;

    private readonly Lock _lock = new();
    private long _done;
    private long _reported;

    /// <returns>The same work.</returns>
    public long Add(long work)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        var reached = Math.Min(Interlocked.Add(ref _done, work) * Reports / budget, Reports - 1);
        if (reached > Volatile.Read(ref _reported))
        {
            lock (_lock)
            {
                _reported = Math.Max(_reported, reached);
                request.Progress?.Report((double)_reported / Reports);
            }
        }

        return work;
    }
}
