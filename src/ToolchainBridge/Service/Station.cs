using System.Collections.Concurrent;
using System.IO.Abstractions;
using Serilog;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Service;

/// <summary>What lasts as long as the service does, through every reload of its config.</summary>
internal sealed class Station(IFileSystem files, TimeProvider clock, ILogger log, HistoryStore history)
{
    private readonly ConcurrentDictionary<string, DeliveryLane> _lanes = new(Paths.Comparer);
    private readonly long _started = clock.GetTimestamp();
    private int _hasChanged;

    public IFileSystem Files => files;

    public TimeProvider Clock => clock;

    public ILogger Log => log;

    public HistoryStore History => history;

    /// <summary>The time since the start, which setting the wall clock does not disturb.</summary>
    public TimeSpan Now => clock.GetElapsedTime(_started);

    public IEnumerable<DeliveryLane> Lanes => _lanes.Values;

    public DeliveryLane Lane(Destination destination) => _lanes.GetOrAdd(destination.RealFolder, _ => new DeliveryLane());

    /// <summary>Marks the status file as out of date.</summary>
    public void NoteChange() => Volatile.Write(ref _hasChanged, 1);

    public bool TakeChange() => Interlocked.Exchange(ref _hasChanged, 0) == 1;
}
