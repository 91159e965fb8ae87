using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Watching;

/// <summary>What has been generated for a design, on its way to the destinations that can take it.</summary>
/// <param name="Source">The export that the board was read from.</param>
/// <param name="Digest">That of the design's inputs.</param>
internal sealed record GeneratedResults(
    Generation Generation,
    RecordedRun Run,
    BoardSummary Summary,
    string Source,
    string Digest
)
{
    private static readonly TimeSpan AdapterTimeout = TimeSpan.FromMinutes(2);

    /// <summary>Runs one destination's adapters, and gives it the outcome. The task ends when they have.</summary>
    public async Task GiveToAsync(Deliverer deliverer, TimeProvider clock, CancellationToken cancellation)
    {
        if (deliverer.Conflict() is { } conflict)
        {
            deliverer.Fail(Run, new DesignOutcome.Failed(conflict) { IsConflict = true }, cancellation);
            return;
        }

        var destination = deliverer.Destination;
        try
        {
            var outputs = await OwnThread
                .Run(() => destination.Write(Generation, cancellation), cancellation)
                .WaitAsync(AdapterTimeout, clock, CancellationToken.None);
            var manifest = Manifest.Of(Run.Inputs, outputs, destination.Layout) with
            {
                Source = Source,
                Tests = TestNames.Of(Generation.Results, destination.Contents),
            };
            var summary = new PartialSummary(Summary, Generation.Ready);
            deliverer.Publish(
                new DesignOutcome.Made(manifest, Digest)
                {
                    Files = outputs,
                    Run = Run,
                    Summary = summary,
                },
                cancellation
            );
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            var message =
                failure is TimeoutException
                    ? $"The adapter {destination.Adapters} did not end within {AdapterTimeout.TotalMinutes} minutes."
                    : FailureText.Of(failure);
            deliverer.Fail(Run, new DesignOutcome.Failed(message), cancellation);
        }
    }
}
