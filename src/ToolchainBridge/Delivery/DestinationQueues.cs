using System.Collections.Concurrent;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// The queue of each destination. They outlast a reload of the config, so that work from before it is never overtaken.
/// </summary>
internal sealed class DestinationQueues(TimeProvider clock)
{
    private readonly ConcurrentDictionary<string, DestinationQueue> _queues = new(Paths.Comparer);

    public DestinationQueue Of(Destination destination) =>
        _queues.GetOrAdd(destination.RealFolder, _ => new DestinationQueue(clock));

    /// <inheritdoc cref="DestinationQueue.CheckDelivered"/>
    public void CheckDelivered(Func<Deliverer, bool> isChosen) =>
        _queues.Values.ToList().ForEach(queue => queue.CheckDelivered(isChosen));

    /// <summary>Ends once all the work that is queued now has ended.</summary>
    public Task DrainAsync() =>
        Task.WhenAll(_queues.Values.Select(queue => queue.RunAsync(() => { }, CancellationToken.None)));
}
