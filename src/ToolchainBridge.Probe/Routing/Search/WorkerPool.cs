namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Runs numbered jobs on the thread pool. Each thread has a workspace, which is kept from one run to the next.
/// </summary>
internal sealed class WorkerPool<TWorkspace>(int threads, Func<TWorkspace> create)
    where TWorkspace : class
{
    private readonly TWorkspace?[] _workspaces = new TWorkspace[Math.Max(1, threads)];
    private int _taken;

    public void Run(int jobs, Action<TWorkspace, int> job)
    {
        _taken = 0;
        if (_workspaces.Length == 1)
        {
            Work(0, jobs, job);
        }
        else
        {
            RunTogether(jobs, job);
        }
    }

    private void RunTogether(int jobs, Action<TWorkspace, int> job) =>
        Parallel.For(0, _workspaces.Length, thread => Work(thread, jobs, job));

    // Jobs are taken as they come, so on a busy machine no one waits for a thread that has not started.
    private void Work(int thread, int jobs, Action<TWorkspace, int> job)
    {
        for (int number; (number = Interlocked.Increment(ref _taken) - 1) < jobs;)
        {
            job(_workspaces[thread] ??= create(), number);
        }
    }
}
