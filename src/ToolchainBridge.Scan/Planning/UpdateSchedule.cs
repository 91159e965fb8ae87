namespace ToolchainBridge.Scan.Planning;

/// <summary>Moves the outputs from one wanted state to the next, in as few updates as the switching limits allow.</summary>
internal sealed class UpdateSchedule(SwitchingLimits limits, IEnumerable<KeyValuePair<Driver, bool>> fixedOutputs)
{
    private readonly Dictionary<Driver, bool> _levels = new(fixedOutputs);

    public List<Update> Updates { get; } = [];

    public IReadOnlyDictionary<Driver, bool> Levels => _levels;

    /// <summary>Sets these drivers, enabling their banks where needed. Earlier entries go first within a device.</summary>
    /// <param name="released">Drivers to disable at the first update. Releasing is not switching.</param>
    public void Move(string purpose, IEnumerable<(Driver Driver, bool Level)> wanted, IEnumerable<Driver>? released = null)
    {
        var gone = (released ?? []).Where(_levels.ContainsKey).ToList();
        gone.ForEach(driver => _levels.Remove(driver));
        var isDue = gone.Count > 0;
        var changes = wanted.Where(change => !_levels.TryGetValue(change.Driver, out var level) || level != change.Level).ToList();

        // A bank is enabled whole, so its outputs make one move.
        var queues = changes
            .GroupBy(change => _levels.ContainsKey(change.Driver) ? change.Driver : (object)change.Driver.Bank, (_, move) => move.ToList())
            .GroupBy(move => move[0].Driver.Bank.Part, (part, moves) => new DeviceQueue(limits.Of(part), [.. moves]))
            .ToList();
        for (; isDue || queues.Exists(queue => queue.Moves.Count > 0); isDue = false)
        {
            FillUpdate(queues);
            Record(purpose);
        }
    }

    /// <summary>Adds an update that changes nothing.</summary>
    public void Record(string purpose) => Updates.Add(new Update(purpose, new Dictionary<Driver, bool>(_levels)));

    /// <summary>The device with the most updates still ahead of it goes first, so that all finish together.</summary>
    private void FillUpdate(List<DeviceQueue> queues)
    {
        var room = limits.Chain;
        queues.ForEach(queue => queue.Room = queue.Limit);
        while (
            queues
                .Where(queue => queue.Moves.Count > 0 && Cost(queue.Moves.Peek()) <= Math.Min(room, queue.Room))
                .MaxBy(queue => (double)queue.Moves.Count / queue.Limit)
                is { } next
        )
        {
            var move = next.Moves.Dequeue();
            room -= Cost(move);
            next.Room -= Cost(move);
            move.ForEach(change => _levels[change.Driver] = change.Level);
        }
    }

    private static int Cost(List<(Driver Driver, bool Level)> move) => move.Count(change => change.Driver.Drives(change.Level));

    private sealed class DeviceQueue(int limit, List<List<(Driver Driver, bool Level)>> moves)
    {
        public int Limit => limit;

        public int Room { get; set; }

        public Queue<List<(Driver Driver, bool Level)>> Moves { get; } = new(moves);
    }
}
