using ToolchainBridge.Circuit.Searches;

namespace ToolchainBridge.Probe.Routing;

/// <summary>How to solve one problem. Only the method, effort and seed affect the answer.</summary>
public sealed record RouteRequest(
    RouteMethod Method = RouteMethod.Search,
    RouteEffort Effort = RouteEffort.Normal,
    int Seed = 1
)
{
    /// <summary>Is told how far the work has come, from 0 to 1 and never backwards, on any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Where the tours of a board's sides are kept; null when they are not.</summary>
    internal ISearchCache? Cache { get; init; }

    internal int Threads { get; init; } = Environment.ProcessorCount;

    internal ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>The same request for a part of the work, whose progress counts from <paramref name="start"/>.</summary>
    internal RouteRequest Part(double start, double share) =>
        this with
        {
            Progress = new Slice(Progress, start, share),
        };

    private sealed class Slice(IProgress<double>? whole, double start, double share) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(start + (share * value));
    }
}
