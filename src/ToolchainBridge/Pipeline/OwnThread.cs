namespace ToolchainBridge.Pipeline;

/// <summary>
/// Runs work that computes for seconds, or may hang, where it cannot keep the pool from timers and events.
/// </summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
