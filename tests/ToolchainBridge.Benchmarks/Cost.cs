using System.Diagnostics;

namespace ToolchainBridge.Benchmarks;

/// <summary>What some work took. CPU time is that of the whole process, so that a busy machine matters less.</summary>
/// <param name="Megabytes">What the calling thread allocated.</param>
internal sealed record Cost(double CpuSeconds, double WallSeconds, double Megabytes)
{
    public double CpuMilliseconds => CpuSeconds * 1e3;

    public static Cost Of(Action work)
    {
        var (cpu, clock, allocated) = (
            Environment.CpuUsage.TotalTime,
            Stopwatch.StartNew(),
            GC.GetAllocatedBytesForCurrentThread()
        );
        work();
        return new Cost(
            (Environment.CpuUsage.TotalTime - cpu).TotalSeconds,
            clock.Elapsed.TotalSeconds,
            (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6
        );
    }

    public static Cost Of<T>(Func<T> work, out T result)
    {
        T made = default;
        var cost = Of(() =>
        {
            made = work();
        });
        result = made;
        return cost;
    }

    /// <summary>The run with the median CPU time.</summary>
    public static Cost Median(int runs, Action work) =>
        Enumerable.Range(0, runs).Select(_ => Of(work)).OrderBy(run => run.CpuSeconds).ElementAt(runs / 2);

    /// <summary>
    /// The mean of as many runs as fill a second. Short work meets a garbage collection in one run of several, so a
    /// median of it either holds a whole collection or none.
    /// </summary>
    public static Cost Mean(Action work)
    {
        // Earlier work's garbage is not charged to this, nor the growing of the heap that follows a full collection.
        GC.Collect();
        Median(runs: 5, work);
        List<Cost> runs = [];
        while (runs.Count < 5 || runs.Sum(run => run.CpuSeconds) < 1)
        {
            runs.Add(Of(work));
        }

        return new Cost(
            runs.Average(run => run.CpuSeconds),
            runs.Average(run => run.WallSeconds),
            runs.Average(run => run.Megabytes)
        );
    }

    /// <summary>
    /// The runtime optimises a method in the background, in two steps, each after thirty calls and a pause.
    /// </summary>
    public static async Task WarmUpAsync(Action work)
    {
        for (var round = 0; round < 4; round++)
        {
            Median(runs: 31, work);
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }
}
